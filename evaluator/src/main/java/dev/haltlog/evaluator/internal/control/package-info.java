/**
 * Limits and threads. The {@link dev.haltlog.evaluator.internal.control.RunSettings} of a run and
 * the counts of its work go in, and a {@link dev.haltlog.evaluator.internal.control.LimitReached}
 * comes out when the run must stop. Read {@link dev.haltlog.evaluator.internal.control.LimitPoller}
 * first: every long loop of the evaluator calls it.
 */
@NullMarked
package dev.haltlog.evaluator.internal.control;

import org.jspecify.annotations.NullMarked;
