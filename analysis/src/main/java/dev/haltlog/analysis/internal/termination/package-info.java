/**
 * The second half of the analysis: termination. A program goes in, and a verdict comes out, with a
 * proof that the checker has accepted or the reason for a refusal. {@code standard} builds st(P)
 * and {@code firing} its graph; {@code published} and {@code lemmas} search for a {@code
 * certificate}, which {@code checker} verifies; {@code divergence} searches for an endless loop;
 * {@code report} puts it all in words. "The paper" in these packages is Calautti, Greco, Molinaro
 * and Trubitsyna, <em>Using Linear Constraints for Logic Program Termination Analysis</em>. Read
 * {@link dev.haltlog.analysis.internal.termination.prover.Prover} first.
 */
package dev.haltlog.analysis.internal.termination;
