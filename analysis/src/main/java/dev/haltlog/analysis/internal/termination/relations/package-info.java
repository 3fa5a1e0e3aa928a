/**
 * Relations between arguments that hold of all atoms, for the search. Rules and premises go in, and
 * kinds of numbers and linear invariants come out. Read {@link RulePolyhedron} first, which holds
 * what is known inside one rule, and then {@link InvariantInference}. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.relations;

import org.jspecify.annotations.NullMarked;
