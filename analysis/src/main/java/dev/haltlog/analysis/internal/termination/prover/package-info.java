/**
 * Runs the searches on each component, and has the checker judge what they find. A termination
 * problem goes in, and an {@link Analysis} comes out. Read {@link Prover} first. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.prover;

import org.jspecify.annotations.NullMarked;
