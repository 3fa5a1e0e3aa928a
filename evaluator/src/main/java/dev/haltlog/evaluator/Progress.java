package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.control.RunSettings;

/**
 * Where a run is.
 *
 * @param stratum counted from 1; 0 while the facts are added
 * @param strata how many the program has
 * @param round of this stratum, counted from 1; 0 for its rules without recursion
 * @param atoms in the model so far
 */
public record Progress(int stratum, int strata, long round, long atoms) {
  static Progress of(RunSettings.RunState state) {
    return new Progress(state.stratum(), state.strata(), state.round(), state.atoms());
  }
}
