/**
 * Ground terms as {@code int}s. Terms of the syntax tree go in, and interned values come out, which
 * can be compared, printed and converted back. Read {@link
 * dev.haltlog.evaluator.internal.terms.TermStore} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.terms;

import org.jspecify.annotations.NullMarked;
