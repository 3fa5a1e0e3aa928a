/**
 * The results that the public API wraps. Rows from the engine go in, and immutable tables with
 * named, typed columns come out. Read {@link dev.haltlog.evaluator.internal.model.TableSnapshot}
 * first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.model;

import org.jspecify.annotations.NullMarked;
