package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A finiteness dependency: given values for {@code needs}, a goal leaves finitely many values for
 * {@code gives}.
 */
public record VariableFlow(Variables needs, Variables gives) {

  /** The variables in {@code start}, and all that the flows bind from them, directly or not. */
  public static Variables closure(Variables start, List<VariableFlow> flows) {
    Set<Variable> known = new LinkedHashSet<>();
    start.forEach(known::add);
    List<VariableFlow> waiting = flows;
    int before;
    do {
      before = known.size();
      List<VariableFlow> stillWaiting = List.empty();
      for (VariableFlow flow : waiting) {
        if (flow.needs.toList().forAll(known::contains)) {
          flow.gives.forEach(known::add);
        } else {
          stillWaiting = stillWaiting.prepend(flow);
        }
      }
      waiting = stillWaiting;
    } while (known.size() > before);
    return Variables.of(known);
  }

  public VariableFlow map(UnaryOperator<Term> change) {
    return new VariableFlow(
        Variables.in(needs.toList().map(change)), Variables.in(gives.toList().map(change)));
  }
}
