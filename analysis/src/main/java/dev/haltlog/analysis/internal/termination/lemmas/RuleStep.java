package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.AtomIndex;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.StepId;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A step of a chain of derivations: a rule with one of its body atoms, which is at {@code index} in
 * the body.
 */
record RuleStep(PositiveRule rule, int index, Atom atom) {

  StepId id() {
    return new StepId(rule.id(), index);
  }

  /** One step for each different recursive atom. */
  static List<RuleStep> of(PositiveRule rule, Component component) {
    Map<Atom, Integer> indexes = new HashMap<>();
    rule.body().forEachWithIndex(indexes::putIfAbsent);
    return component
        .rbody(rule)
        .distinct()
        .map(atom -> new RuleStep(rule, Objects.requireNonNull(indexes.get(atom)), atom));
  }

  /**
   * The strongly connected sets that hold a cycle, where a step leads to those that its head can
   * feed.
   */
  static List<List<RuleStep>> cyclicSets(List<RuleStep> steps, Budget budget) {
    budget.spend(4L * steps.size());
    Digraph<Object> graph = new Digraph<>();
    AtomIndex<RuleStep> atoms = new AtomIndex<>();
    steps.forEach(step -> graph.connect(atoms.add(step.atom(), step), step));
    for (RuleStep step : steps) {
      List<AtomIndex.Group<RuleStep>> fed = atoms.unifying(step.rule.head());
      budget.spend(fed.size());
      fed.forEach(group -> graph.connect(step, group));
    }
    return graph
        .components()
        .filter(it -> it.size() > 1)
        .map(it -> it.filter(RuleStep.class::isInstance).map(RuleStep.class::cast));
  }
}
