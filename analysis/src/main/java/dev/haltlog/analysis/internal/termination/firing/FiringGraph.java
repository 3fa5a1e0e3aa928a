package dev.haltlog.analysis.internal.termination.firing;

import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.AtomIndex;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The paper's <em>firing graph</em>: an edge leads from one rule to another where the first's head
 * unifies with an atom in the second's body, the two renamed apart.
 */
public final class FiringGraph {
  private final AtomIndex<PositiveRule> heads = new AtomIndex<>();
  private final Map<Atom, List<AtomIndex.Group<PositiveRule>>> unifying = new HashMap<>();
  private final List<Component> components;

  public FiringGraph(List<PositiveRule> rules) {
    // Edges pass through one vertex for each group of like heads. Otherwise n rules that all fire
    // each other would need n² edges.
    Digraph<Object> graph = new Digraph<>();
    rules.reverse().forEach(graph::add);
    rules.forEach(rule -> graph.connect(rule, heads.add(rule.head(), rule)));
    for (PositiveRule rule : rules) {
      Deadline.check();
      rule.body().flatMap(this::groups).forEach(group -> graph.connect(group, rule));
    }
    components =
        graph
            .components()
            .filter(members -> members.exists(PositiveRule.class::isInstance))
            .zipWithIndex((members, index) -> component(index, members));
  }

  /** The strongly connected components, each after those that can fire it. */
  public List<Component> components() {
    return components;
  }

  /** The rules with an edge to this one. */
  public List<PositiveRule> predecessors(PositiveRule rule) {
    return rule.body().flatMap(this::producers).distinct();
  }

  private List<PositiveRule> producers(Atom atom) {
    return groups(atom).flatMap(AtomIndex.Group::values);
  }

  private List<AtomIndex.Group<PositiveRule>> groups(Atom atom) {
    return unifying.computeIfAbsent(atom, heads::unifying);
  }

  private Component component(int index, List<Object> members) {
    Set<Object> inside = members.toJavaSet();
    return new Component(
        index,
        members
            .filter(PositiveRule.class::isInstance)
            .map(PositiveRule.class::cast)
            .sortBy(PositiveRule::id),
        atom -> groups(atom).exists(inside::contains),
        atom -> producers(atom).filter(inside::contains));
  }
}
