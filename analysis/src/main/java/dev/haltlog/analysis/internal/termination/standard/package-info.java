/**
 * st(P), the positive program that both the search and the checker reason about. A logic program
 * goes in, and a {@link TerminationProblem} comes out. Read {@link StandardProgram} first.
 * Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.standard;

import org.jspecify.annotations.NullMarked;
