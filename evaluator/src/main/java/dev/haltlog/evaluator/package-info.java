/**
 * Haltlog's Java API. Rules and facts go in, and a verdict or the tables of a model come out. Start
 * at {@link dev.haltlog.evaluator.Program}.
 *
 * <p>These types only convert values and failures. The work is done in {@code
 * dev.haltlog.evaluator.internal}, by the packages {@code prepare}, {@code prove} and {@code run}
 * in that order, and all that is there may change in any release.
 */
@NullMarked
package dev.haltlog.evaluator;

import org.jspecify.annotations.NullMarked;
