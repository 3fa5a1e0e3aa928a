/**
 * Query planning. A rule's body and {@link dev.haltlog.evaluator.internal.plan.Statistics} about
 * the relations go in, and a {@link dev.haltlog.evaluator.internal.plan.Plan} comes out: a
 * nested-loop join over registers, which is plain data with no tie to the storage. Read {@link
 * dev.haltlog.evaluator.internal.plan.Step} first, and then {@link
 * dev.haltlog.evaluator.internal.plan.Planner}.
 */
@NullMarked
package dev.haltlog.evaluator.internal.plan;

import org.jspecify.annotations.NullMarked;
