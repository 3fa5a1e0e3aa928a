/**
 * The search for a loop that turns for ever. A component and some input facts go in, and a {@link
 * GrowingLoop} comes out, with a witness for the checker. Read {@link LoopSearch} first. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.divergence;

import org.jspecify.annotations.NullMarked;
