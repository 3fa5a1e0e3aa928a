package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/** Given values for {@code needs}, a goal leaves finitely many values for {@code gives}. */
public record VariableFlow(Variables needs, Variables gives) {
  /** All that {@code start} gives, directly or not. */
  public static Variables closure(Variables start, List<VariableFlow> flows) {
    java.util.Set<Variable> known = new java.util.LinkedHashSet<>();
    start.forEach(known::add);
    List<VariableFlow> waiting = flows;
    int before;
    do {
      before = known.size();
      List<VariableFlow> still = List.empty();
      for (VariableFlow flow : waiting) {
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

  public VariableFlow map(UnaryOperator<Term> change) {
    return new VariableFlow(
        Variables.in(needs.toList().map(change)), Variables.in(gives.toList().map(change)));
  }
}
