package dev.haltlog.analysis.internal.termination.published;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.RuleWithSources;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;

/**
 * Argument restriction (Lierler and Lifschitz, 2009). The least ranks are found by raising them
 * until every head variable is covered, and a rank that passes a bound would rise for ever.
 */
public final class ArgumentRestricted {

  /**
   * A constraint from one head variable: for at least one source, the target's rank is at least
   * that source's rank plus the gap, which is the depth that the variable gains.
   */
  private record Demand(ArgumentPosition target, List<Tuple2<ArgumentPosition, Integer>> sources) {}

  private final java.util.Map<ArgumentPosition, Integer> ranks = new java.util.LinkedHashMap<>();

  private ArgumentRestricted() {}

  public static Option<Certificate> prove(Component component, Budget budget) {
    List<RuleWithSources> rules =
        component
            .rules()
            .map(rule -> new RuleWithSources(rule, component.rbody(rule), component.given(rule)));
    Map<ArgumentPosition, Integer> ranks = ranks(component.positions(), rules, budget);
    return Option.when(
        ranks.size() == component.positions().size(), () -> new Certificate.Ranks(ranks));
  }

  /** The least ranks of those among the positions that have one. Finite variables need none. */
  public static Map<ArgumentPosition, Integer> ranks(
      List<ArgumentPosition> positions, List<RuleWithSources> rules, Budget budget) {
    ArgumentRestricted search = new ArgumentRestricted();
    positions.forEach(position -> search.ranks.put(position, 0));
    budget.spend(rules.size());
    search.raise(rules.flatMap(sourced -> demands(sourced, budget)), budget);
    return LinkedHashMap.ofAll(search.ranks);
  }

  private static List<Demand> demands(RuleWithSources sourced, Budget budget) {
    budget.spend(sourced.rule().cost());
    java.util.Map<Variable, java.util.List<Tuple2<ArgumentPosition, Integer>>> sources =
        new HashMap<>();
    for (Tuple2<ArgumentPosition, Term> source : sourced.sources().flatMap(ArgumentPosition::in)) {
      source
          ._2()
          .depths()
          .forEach(
              (variable, depth) ->
                  sources
                      .computeIfAbsent(variable, unused -> new ArrayList<>())
                      .add(Tuple.of(source._1(), depth)));
    }
    List<Demand> demands = List.empty();
    for (Tuple2<ArgumentPosition, Term> target : ArgumentPosition.in(sourced.rule().head())) {
      for (java.util.Map.Entry<Variable, Integer> it : target._2().depths().entrySet()) {
        if (!sourced.finite().contains(it.getKey())) {
          List<Tuple2<ArgumentPosition, Integer>> own =
              List.ofAll(sources.getOrDefault(it.getKey(), java.util.List.of()));
          budget.spend(own.size() / 16);
          demands =
              demands.prepend(
                  new Demand(
                      target._1(), own.map(source -> source.map2(depth -> it.getValue() - depth))));
        }
      }
    }
    return demands.reverse();
  }

  private void raise(List<Demand> demands, Budget budget) {
    java.util.Map<ArgumentPosition, java.util.List<Demand>> readers = new HashMap<>();
    java.util.Map<ArgumentPosition, Integer> widestGaps = new HashMap<>();
    for (Demand demand : demands) {
      for (Tuple2<ArgumentPosition, Integer> source : demand.sources) {
        readers.computeIfAbsent(source._1(), unused -> new ArrayList<>()).add(demand);
        widestGaps.merge(demand.target, Math.max(0, source._2()), Math::max);
      }
    }
    // A least rank is the weight of a path that visits each position once at most.
    long bound = widestGaps.values().stream().mapToLong(gap -> gap).sum();
    Deque<Demand> pending = new ArrayDeque<>(demands.toJavaList());
    while (!pending.isEmpty()) {
      Demand demand = pending.remove();
      Integer rank = ranks.get(demand.target);
      budget.spend(demand.sources.size() / 64);
      long needed = needed(demand);
      if (rank != null && needed > rank) {
        if (needed > bound) {
          ranks.remove(demand.target);
        } else {
          ranks.put(demand.target, (int) needed);
        }
        java.util.List<Demand> affected = readers.getOrDefault(demand.target, java.util.List.of());
        budget.spend(1 + affected.size() / 8);
        pending.addAll(affected);
      }
    }
  }

  private long needed(Demand demand) {
    long least = Long.MAX_VALUE;
    for (Tuple2<ArgumentPosition, Integer> source : demand.sources) {
      Integer rank = ranks.get(source._1());
      if (rank != null) {
        least = Math.min(least, (long) rank + source._2());
      }
    }
    return least;
  }
}
