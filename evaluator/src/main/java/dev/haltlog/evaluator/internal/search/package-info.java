/**
 * The search for stable models. A ground program goes in, and models, optima or consequences come
 * out. Sat4j finds models of the program's {@link
 * dev.haltlog.evaluator.internal.search.Completion}, and {@link
 * dev.haltlog.evaluator.internal.search.UnfoundedSetCheck} rejects those that are not stable. Read
 * {@link dev.haltlog.evaluator.internal.search.StableModelSolver} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.search;

import org.jspecify.annotations.NullMarked;
