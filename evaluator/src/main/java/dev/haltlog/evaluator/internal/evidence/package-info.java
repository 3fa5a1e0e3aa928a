/**
 * Answers the prover's questions about one input by running the engine under limits. A program and
 * its input go in; the range of a column, a cycle in the data or the outcome of a trial run comes
 * out. Read {@link InputEvidence} first. Internal.
 */
@NullMarked
package dev.haltlog.evaluator.internal.evidence;

import org.jspecify.annotations.NullMarked;
