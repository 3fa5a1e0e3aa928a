package dev.haltlog.evaluator;

/**
 * Where a run is.
 *
 * @param stratum counted from 1; 0 while the facts are added
 * @param round of this stratum, counted from 1; 0 for its rules without recursion
 * @param atoms in the model so far
 */
public record Progress(int stratum, int strata, long round, long atoms) {}
