package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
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
  /** A rule, with what finds its instances for a head. */
  private record Rule(
      Clause clause, List<Variable> variables, List<Atom> premises, Consumer<int[]> instances) {}

  /** The atoms of one predicate that have been met. */
  private record Met(Signature predicate, TupleSet tuples, Rows numbers) {}

  private final BodySolver model;
  private final TermStore terms;
  private final Map<Signature, List<Clause>> clauses;
  private final FactOrigins origins;
  private final DerivationGraph proofs = new DerivationGraph();
  private final java.util.Map<Signature, Met> met = new HashMap<>();
  private final java.util.List<Met> predicateOf = new ArrayList<>();
  private final Rows rowOf = new Rows(1);
  private final java.util.Map<Integer, FactOrigins.Origin> factAt = new HashMap<>();
  private final java.util.List<Rule> rules = new ArrayList<>();
  private final java.util.Map<Signature, List<Integer>> rulesFor = new HashMap<>();
  private final java.util.List<int[]> found = new ArrayList<>();

  private DerivationSearch(BodySolver model, CoreProgram program, Input input) {
    this.model = model;
    this.terms = model.database().terms();
    this.clauses = program.rulesByHead();
    this.origins = new FactOrigins(program, input, terms);
  }

  /**
   * Says why a ground atom holds, or why it does not.
   *
   * @param order one in which the model is right about each goal, given those before it
   */
  public static ExplanationStep explain(
      Atom atom, BodySolver model, CoreProgram program, Input input, GoalOrder order) {
    DerivationSearch why = new DerivationSearch(model, program, input);
    int[] tuple = TermConverter.intern(why.terms, atom);
    if (!model.database().relation(atom.signature()).contains(tuple)) {
      return WhyNot.explain(
          atom, why.clauses.getOrElse(atom.signature(), List.empty()), model, order);
    }
    why.search(why.number(atom.signature(), tuple));
    return why.reason(0);
  }

  private void search(int goal) {
    int levels = 0;
    int levelEnd = goal + 1;
    int settleAt = 0;
    for (int atom = goal; atom < proofs.atoms(); ) {
      expand(atom++);
      if (atom == levelEnd) {
        levels++;
        levelEnd = proofs.atoms();
      }
      if (proofs.size() >= settleAt) {
        settleAt = proofs.size() + proofs.size() / 2 + 1;
        int height = proofs.settle();
        if (height != DerivationGraph.NONE && height <= levels + 1) {
          return;
        }
      }
    }
    if (proofs.settle() == DerivationGraph.NONE) {
      throw new IllegalStateException("an atom of the model has no derivation");
    }
  }

  /**
   * The instances come in the order of terms, so the choice among equal ones does not depend on
   * threads.
   */
  private void expand(int atom) {
    for (int index :
        proofs.isFact(atom) ? List.<Integer>empty() : rulesFor(predicateOf.get(atom).predicate)) {
      Rule rule = rules.get(index);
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
        proofs.addInstance(atom, index, premises, Arrays.copyOf(instance, rule.variables.size()));
      }
    }
  }

  private int number(Signature predicate, int[] tuple) {
    Met known =
        met.computeIfAbsent(predicate, it -> new Met(it, new TupleSet(it.arity()), new Rows(1)));
    int row = known.tuples.intern(tuple);
    if (row == known.numbers.size()) {
      int atom = proofs.addAtom();
      known.numbers.add(new int[] {atom});
      predicateOf.add(known);
      rowOf.add(new int[] {row});
      FactOrigins.Origin origin = origin(predicate, tuple);
      if (origin != null) {
        proofs.markFact(atom);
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
      if (clause.isFact() && gives(rules.get(index), tuple)) {
        return new FactOrigins.Origin(clause.span(), "");
      }
    }
    return origin;
  }

  private boolean gives(Rule rule, int[] tuple) {
    int before = found.size();
    rule.instances.accept(tuple);
    boolean gives = found.size() > before;
    found.subList(before, found.size()).clear();
    return gives;
  }

  private List<Integer> rulesFor(Signature predicate) {
    return rulesFor.computeIfAbsent(
        predicate, unused -> clauses.getOrElse(predicate, List.empty()).map(this::prepare));
  }

  private int prepare(Clause clause) {
    Atom head = ((Head.Atomic) clause.head()).atom();
    List<Variable> variables =
        head.variables().plus(clause.body().flatMap(Goal::variables)).toList();
    List<Atom> premises =
        clause
            .body()
            .filter(Goal.Positive.class::isInstance)
            .map(it -> ((Goal.Positive) it).atom());
    List<Goal> body = GoalOrder.TEXT.of(clause.body(), head.variables());
    Consumer<int[]> instances =
        model.prepare(
            head,
            body,
            List.<Term>narrow(variables).appendAll(premises.flatMap(Atom::arguments)),
            it -> !found.add(it.clone()));
    rules.add(new Rule(clause, variables, premises, instances));
    return rules.size() - 1;
  }

  private int[] tuple(int atom) {
    Rows rows = predicateOf.get(atom).tuples.rows();
    int[] tuple = new int[rows.width()];
    rows.copy(rowOf.get(atom, 0), tuple);
    return tuple;
  }

  private ExplanationStep reason(int atom) {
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
            Option.some(rules.get(proofs.rule(atom)).clause.span()),
            "",
            () -> premises(atom));
  }

  private List<ExplanationStep> premises(int atom) {
    Rule rule = rules.get(proofs.rule(atom));
    InstancePrinter wording =
        new InstancePrinter(terms, rule.variables, it -> proofs.value(atom, it));
    List<ExplanationStep> premises = List.empty();
    int count = 0;
    for (Goal goal : rule.clause.body().filter(it -> !GoalOrder.isHoisted(it))) {
      premises =
          premises.prepend(
              goal instanceof Goal.Positive
                  ? reason(proofs.premise(atom, count++))
                  : ExplanationStep.leaf(ExplanationStep.Kind.CONDITION, () -> wording.of(goal)));
    }
    return premises.reverse();
  }
}
