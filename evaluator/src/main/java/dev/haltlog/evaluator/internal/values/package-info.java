/**
 * Takes data from Java. Objects and JDBC result sets go in, and terms and datasets come out. Read
 * {@link dev.haltlog.evaluator.internal.values.JavaTerms} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.values;

import org.jspecify.annotations.NullMarked;
