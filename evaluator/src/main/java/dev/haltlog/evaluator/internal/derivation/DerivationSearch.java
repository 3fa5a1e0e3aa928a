package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.NormalRule;
import dev.haltlog.analysis.internal.language.magic.GoalOrder;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.engine.BodySolver;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a derivation of least height. It goes backwards from the atom, level by level, through the
 * instances of rules that hold in the model. Every derivation of height d lies within d levels, so
 * it can stop at one that is no higher than the levels it has seen, plus one.
 */
public final class DerivationSearch {

  /** A rule, with a join that adds its instances for a given head to {@link #found}. */
  private record PreparedRule(
      Clause clause, List<Variable> variables, List<Atom> premises, Consumer<int[]> instances) {}

  /** The atoms of one predicate in the graph, and the number that each has there. */
  private record AtomsOfPredicate(Signature predicate, TupleSet tuples, Rows numbers) {}

  private final BodySolver model;
  private final TermStore terms;
  private final Map<Signature, List<NormalRule>> rulesByHead;
  private final FactOrigins origins;
  private final DerivationGraph graph = new DerivationGraph();
  private final java.util.Map<Signature, AtomsOfPredicate> atomsByPredicate = new HashMap<>();
  private final java.util.List<AtomsOfPredicate> predicateOf = new ArrayList<>();
  private final Rows rowOf = new Rows(1);
  private final java.util.Map<Integer, FactOrigins.Origin> factAt = new HashMap<>();
  private final java.util.List<PreparedRule> rules = new ArrayList<>();
  private final java.util.Map<Signature, List<Integer>> rulesFor = new HashMap<>();
  private final java.util.List<int[]> found = new ArrayList<>();

  private DerivationSearch(BodySolver model, CoreProgram program, Input input) {
    this.model = model;
    this.terms = model.database().terms();
    this.rulesByHead = program.rulesByHead();
    this.origins = new FactOrigins(program, input, terms);
  }

  /**
   * Says why a ground atom holds, or why it does not.
   *
   * @param order the order in which the model's rewrite passed bindings; a model computed on demand
   *     is complete for a goal only where those before it hold
   */
  public static ExplanationStep explain(
      Atom atom, BodySolver model, CoreProgram program, Input input, GoalOrder order) {
    DerivationSearch search = new DerivationSearch(model, program, input);
    int[] tuple = TermConverter.intern(search.terms, atom);
    if (!model.database().relation(atom.signature()).contains(tuple)) {
      return WhyNot.explain(
          atom, search.rulesByHead.getOrElse(atom.signature(), List.empty()), model, order);
    }
    search.search(search.number(atom.signature(), tuple));
    return search.step(0);
  }

  private void search(int goal) {
    int levels = 0;
    int levelEnd = goal + 1;
    int nextCheck = 0;
    for (int atom = goal; atom < graph.atoms(); ) {
      expand(atom++);
      if (atom == levelEnd) {
        levels++;
        levelEnd = graph.atoms();
      }
      // A check reads the whole graph. Waiting until that has grown by half keeps the total linear.
      if (graph.size() >= nextCheck) {
        nextCheck = graph.size() + graph.size() / 2 + 1;
        int height = graph.findLowestDerivations();
        if (height != DerivationGraph.NONE && height <= levels + 1) {
          return;
        }
      }
    }
    if (graph.findLowestDerivations() == DerivationGraph.NONE) {
      throw new IllegalStateException("an atom of the model has no derivation");
    }
  }

  /**
   * Adds the instances of rules that derive the atom. They are sorted, so that the choice among
   * derivations of equal height does not depend on threads.
   */
  private void expand(int atom) {
    for (int index :
        graph.isFact(atom) ? List.<Integer>empty() : rulesFor(predicateOf.get(atom).predicate)) {
      PreparedRule rule = rules.get(index);
      found.clear();
      rule.instances.accept(tuple(atom));
      found.sort((one, other) -> TermOrder.compare(terms, one, other));
      for (int[] instance : java.util.List.copyOf(found)) {
        int[] premises = new int[rule.premises.size()];
        int at = rule.variables.size();
        int count = 0;
        for (Atom premise : rule.premises) {
          premises[count++] =
              number(
                  premise.signature(),
                  Arrays.copyOfRange(instance, at, at + premise.arguments().size()));
          at += premise.arguments().size();
        }
        model.poller().countWork(instance.length + 1);
        graph.addInstance(atom, index, premises, Arrays.copyOf(instance, rule.variables.size()));
      }
    }
  }

  private int number(Signature predicate, int[] tuple) {
    AtomsOfPredicate known =
        atomsByPredicate.computeIfAbsent(
            predicate, it -> new AtomsOfPredicate(it, new TupleSet(it.arity()), new Rows(1)));
    int row = known.tuples.intern(tuple);
    if (row == known.numbers.size()) {
      int atom = graph.addAtom();
      known.numbers.add(new int[] {atom});
      predicateOf.add(known);
      rowOf.add(new int[] {row});
      FactOrigins.Origin origin = origin(predicate, tuple);
      if (origin != null) {
        graph.markFact(atom);
        factAt.put(atom, origin);
      }
    }
    return known.numbers.get(row, 0);
  }

  /** What a rule without a body gives, such as {@code n(1..9).}, is a fact too. */
  private FactOrigins.@Nullable Origin origin(Signature predicate, int[] tuple) {
    FactOrigins.Origin origin = origins.of(predicate, tuple);
    for (int index : origin == null ? rulesFor(predicate) : List.<Integer>empty()) {
      Clause clause = rules.get(index).clause;
      if (clause.isFact() && derives(rules.get(index), tuple)) {
        return new FactOrigins.Origin(clause.span(), "");
      }
    }
    return origin;
  }

  private boolean derives(PreparedRule rule, int[] tuple) {
    int before = found.size();
    rule.instances.accept(tuple);
    boolean derives = found.size() > before;
    found.subList(before, found.size()).clear();
    return derives;
  }

  private List<Integer> rulesFor(Signature predicate) {
    return rulesFor.computeIfAbsent(
        predicate, unused -> rulesByHead.getOrElse(predicate, List.empty()).map(this::prepare));
  }

  private int prepare(NormalRule rule) {
    Clause clause = rule.clause();
    Atom head = rule.head();
    List<Variable> variables =
        head.variables().plus(clause.body().flatMap(Goal::variables)).toList();
    List<Atom> premises = Goal.positiveAtoms(clause.body());
    List<Goal> body = GoalOrder.TEXT.of(clause.body(), head.variables());
    Consumer<int[]> instances =
        model.prepare(
            head,
            body,
            List.<Term>narrow(variables).appendAll(premises.flatMap(Atom::arguments)),
            this::collect);
    rules.add(new PreparedRule(clause, variables, premises, instances));
    return rules.size() - 1;
  }

  /** Keeps an instance, and returns false so that the join goes on. */
  private boolean collect(int[] instance) {
    found.add(instance.clone());
    return false;
  }

  private int[] tuple(int atom) {
    Rows rows = predicateOf.get(atom).tuples.rows();
    int[] tuple = new int[rows.width()];
    rows.copy(rowOf.get(atom, 0), tuple);
    return tuple;
  }

  private ExplanationStep step(int atom) {
    Supplier<String> text =
        () -> {
          List<String> arguments = List.ofAll(tuple(atom)).map(it -> InstancePrinter.of(terms, it));
          return predicateOf.get(atom).predicate.name()
              + (arguments.isEmpty() ? "" : arguments.mkString("(", ",", ")"));
        };
    FactOrigins.Origin origin = factAt.get(atom);
    return origin != null
        ? new ExplanationStep(
            ExplanationStep.Kind.FACT,
            atom,
            text,
            Option.of(origin.span()),
            origin.file(),
            List::empty)
        : new ExplanationStep(
            ExplanationStep.Kind.DERIVED,
            atom,
            text,
            Option.some(rules.get(graph.rule(atom)).clause.span()),
            "",
            () -> premises(atom));
  }

  private List<ExplanationStep> premises(int atom) {
    PreparedRule rule = rules.get(graph.rule(atom));
    InstancePrinter printer =
        new InstancePrinter(terms, rule.variables, it -> graph.value(atom, it));
    List<ExplanationStep> premises = List.empty();
    int count = 0;
    for (Goal goal : rule.clause.body().filter(it -> !GoalOrder.isHoisted(it))) {
      premises =
          premises.prepend(
              goal instanceof Goal.Positive
                  ? step(graph.premise(atom, count++))
                  : ExplanationStep.leaf(ExplanationStep.Kind.CONDITION, () -> printer.of(goal)));
    }
    return premises.reverse();
  }
}
