/**
 * The guard: a proof or strict limits go in, and the only object that the engine accepts comes out.
 * Read {@link dev.haltlog.evaluator.internal.guard.Permit}.
 */
@NullMarked
package dev.haltlog.evaluator.internal.guard;

import org.jspecify.annotations.NullMarked;
