package dev.haltlog.analysis.internal.core;

import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Variable;
import dev.haltlog.analysis.internal.syntax.Variables;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/** Given values for {@code needs}, a goal leaves finitely many values for {@code gives}. */
public record Flow(Variables needs, Variables gives) {
  /** All that {@code start} gives, directly or not. */
  public static Variables closure(Variables start, List<Flow> flows) {
    java.util.Set<Variable> known = new java.util.LinkedHashSet<>();
    start.forEach(known::add);
    List<Flow> waiting = flows;
    int before;
    do {
      before = known.size();
      List<Flow> still = List.empty();
      for (Flow flow : waiting) {
        if (flow.needs.toList().forAll(known::contains)) {
          flow.gives.forEach(known::add);
        } else {
          still = still.prepend(flow);
        }
      }
      waiting = still;
    } while (known.size() > before);
    return Variables.of(known);
  }

  public Flow map(UnaryOperator<Term> change) {
    return new Flow(
        Variables.in(needs.toList().map(change)), Variables.in(gives.toList().map(change)));
  }
}
