package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.syntax.Term;
import io.vavr.collection.Map;

/**
 * How to find the solutions of a body. Values live in numbered registers, and each register is
 * written by one step only.
 *
 * @param constants the registers that are filled before the first step
 */
public record Plan(int registers, Map<Integer, Term> constants, Query query) {
  @Override
  public String toString() {
    return constants.map(it -> "r" + it._1() + " = " + it._2() + "\n").mkString() + query;
  }
}
