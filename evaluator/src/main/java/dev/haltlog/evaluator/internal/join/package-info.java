/**
 * Query execution. A plan and a database go in, and the plan's solutions come out, into a relation
 * or a {@link dev.haltlog.evaluator.internal.join.Sink}. A plan is interpreted until it has done
 * enough work to be worth compiling to JVM classes. Read {@link
 * dev.haltlog.evaluator.internal.join.Join} first, and then {@link
 * dev.haltlog.evaluator.internal.join.StepLinker}, which says what each step does.
 */
@NullMarked
package dev.haltlog.evaluator.internal.join;

import org.jspecify.annotations.NullMarked;
