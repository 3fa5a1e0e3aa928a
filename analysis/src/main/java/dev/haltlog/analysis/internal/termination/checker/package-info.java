/**
 * The checker, on which every "terminates" and "diverges" rests. st(P) and a certificate for each
 * recursive component go in, and a {@link Proof} or a {@link Rejection} comes out. Read {@link
 * Checker} first; {@link WitnessCheck} judges witnesses of divergence. Internal.
 *
 * <p>This code is trusted. It uses exact arithmetic and nothing of the search, so it repeats some
 * of the search's reasoning on purpose. No kind of goal, term, lemma or operator may be accepted by
 * a default.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.checker;

import org.jspecify.annotations.NullMarked;
