/** Internal: values as {@code int}s. */
@NullMarked
package dev.haltlog.evaluator.internal.terms;

import org.jspecify.annotations.NullMarked;
