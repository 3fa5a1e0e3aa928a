package dev.haltlog.analysis.internal.prover;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.checker.Proof;
import dev.haltlog.analysis.internal.firing.FiringGraph;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The result of a termination check.
 *
 * @param criterion the one class that was asked for, if any
 * @param findings one for each recursive component
 */
public record Analysis(
    FiringGraph graph, Option<Criterion> criterion, List<Finding> findings, Option<Proof> proof) {
  public Verdict verdict() {
    return proof.isDefined() ? Verdict.TERMINATES : Verdict.UNKNOWN;
  }

  public Option<Scope> scope() {
    return proof.map(unused -> Scope.ANY_INPUT);
  }
}
