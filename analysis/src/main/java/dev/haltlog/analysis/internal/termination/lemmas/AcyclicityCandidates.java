package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Premise.EdgeRelation;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.function.Predicate;

/**
 * Guesses which relations a recursion follows, and in which direction. It picks one argument of
 * each predicate as the node, and looks in each rule for a path of body atoms from the node of the
 * recursive atom to that of the head.
 */
final class AcyclicityCandidates {
  private static final int MAX_NODE_CHOICES = 16;
  private static final int MAX_CANDIDATES = 12;

  private static final int ORDINARY_PAIRS = 256;

  private AcyclicityCandidates() {}

  /** Sets of relations whose union might be acyclic, the likeliest first. */
  static List<List<EdgeRelation>> candidates(
      Component component,
      List<PositiveRule> rules,
      Predicate<Signature> isComplete,
      Budget budget) {
    List<RuleStep> steps = component.rules().flatMap(rule -> RuleStep.of(rule, component));
    rules.forEach(rule -> budget.spend(edgeCost(rule, isComplete)));
    List<Tuple2<Map<Signature, Integer>, Integer>> choices =
        List.of(Tuple.of(io.vavr.collection.HashMap.empty(), 0));
    for (Signature predicate : component.predicates().filter(it -> it.arity() > 0)) {
      // A beam search: each choice of nodes is scored by the number of steps without a path.
      List<RuleStep> own =
          steps.filter(
              it ->
                  it.atom().signature().equals(predicate)
                      || it.rule().head().signature().equals(predicate));
      budget.spend(
          (long) choices.size()
              * predicate.arity()
              * (1 + own.map(it -> 1 + edgeCost(it.rule(), isComplete)).sum().longValue()));
      choices =
          choices
              .flatMap(
                  earlier ->
                      List.range(0, predicate.arity())
                          .map(index -> earlier._1().put(predicate, index))
                          .map(
                              choice ->
                                  Tuple.of(
                                      choice,
                                      earlier._2()
                                          + own.count(
                                              step -> path(step, choice, isComplete).isEmpty()))))
              .sortBy(Tuple2::_2)
              .take(MAX_NODE_CHOICES);
    }
    List<List<EdgeRelation>> followed =
        choices.map(
            it ->
                steps
                    .flatMap(step -> path(step, it._1(), isComplete))
                    .flatMap(edgeRelations -> edgeRelations)
                    .distinct());
    // A rule such as p(X,Z) :- p(X,Y), p(Y,Z) follows the edges that the other rules give p.
    List<EdgeRelation> edges =
        rules
            .filter(rule -> !isComplete.test(rule.head().signature()))
            .flatMap(
                rule ->
                    edges(rule, isComplete)
                        .filter(it -> it._2().from() < it._2().to() && carries(rule, it)))
            .map(Tuple2::_2)
            .distinct();
    return followed
        .filter(edgeRelations -> !edgeRelations.isEmpty())
        .appendAll(edges.map(List::of))
        .appendAll(edges.groupBy(it -> Tuple.of(it.from(), it.to())).values())
        .distinctBy(List::toSet)
        .take(MAX_CANDIDATES);
  }

  /** What listing the rule's {@link #edges} costs, where it is long or its atoms are wide. */
  private static long edgeCost(PositiveRule rule, Predicate<Signature> isComplete) {
    long pairs =
        rule.body()
            .map(Atom::signature)
            .filter(isComplete)
            .map(it -> (long) it.arity() * it.arity())
            .sum()
            .longValue();
    return rule.cost() + (pairs < ORDINARY_PAIRS ? 0 : pairs);
  }

  private static boolean carries(PositiveRule rule, Tuple2<Atom, EdgeRelation> edge) {
    List<Term> ends = List.of(edge._2().from(), edge._2().to()).map(edge._1().arguments()::get);
    return ends.forAll(
        end -> !end.isValue() && rule.head().variables().containsAll(end.variables()));
  }

  /**
   * The relations along a path from the chosen argument of the step's atom to that of its head;
   * none if there is no path. The path is empty if either argument is not chosen yet.
   */
  private static Option<List<EdgeRelation>> path(
      RuleStep step, Map<Signature, Integer> choice, Predicate<Signature> isComplete) {
    Atom head = step.rule().head();
    Option<Term> from = choice.get(step.atom().signature()).map(step.atom().arguments()::get);
    Option<Term> to = choice.get(head.signature()).map(head.arguments()::get);
    if (from.isEmpty() || to.isEmpty() || from.equals(to)) {
      return Option.some(List.empty());
    }
    Digraph<Term> graph = new Digraph<>();
    graph.add(from.get());
    graph.add(to.get());
    java.util.Map<List<Term>, EdgeRelation> labels = new HashMap<>();
    for (Tuple2<Atom, EdgeRelation> edge : edges(step.rule(), isComplete)) {
      List<Term> ends = List.of(edge._2().from(), edge._2().to()).map(edge._1().arguments()::get);
      graph.connect(ends.head(), ends.last());
      labels.putIfAbsent(ends, edge._2());
    }
    List<Term> terms = graph.shortestPath(from.get(), to.get());
    return Option.when(!terms.isEmpty(), () -> terms.sliding(2).map(labels::get).toList());
  }

  /** Every ordered pair of arguments of a complete atom of the body. */
  private static List<Tuple2<Atom, EdgeRelation>> edges(
      PositiveRule rule, Predicate<Signature> isComplete) {
    return rule.body()
        .filter(atom -> isComplete.test(atom.signature()))
        .flatMap(
            atom -> {
              List<Term> arguments = atom.arguments();
              Atom pattern =
                  new Atom(
                      atom.name(),
                      arguments.zipWithIndex((it, i) -> it.isValue() ? it : Variable.anonymous(i)));
              return List.range(0, arguments.size())
                  .crossProduct()
                  .filter(it -> !arguments.get(it._1()).equals(arguments.get(it._2())))
                  .map(
                      it ->
                          Tuple.of(
                              atom,
                              new EdgeRelation(
                                  pattern,
                                  it._1(),
                                  it._2(),
                                  rule.requiresDistinct(
                                      arguments.get(it._1()), arguments.get(it._2())))));
            });
  }
}
