package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.EvaluationResult;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.instantiation.Conjunction;
import dev.haltlog.evaluator.internal.instantiation.GroundingRewrite;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Evaluates the {@link GroundingRewrite} of a program, and reads its rules' instances out as ground
 * rules.
 */
public final class Grounder {
  /**
   * A ground program, with the relations that depend on no choice.
   *
   * @param loops those of the ground program
   */
  public record Grounding(
      GroundProgram program,
      PositiveLoops loops,
      AtomTable atoms,
      Database database,
      List<Diagnostic> warnings) {}

  private final TermStore terms;
  private final LimitPoller poller;
  private final AtomTable atoms;
  private final InstanceTables instances;
  private final GroundProgramBuilder formulas;
  private final Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
  private final Map<BigDecimal, GroundAggregate> costs = new TreeMap<>(Comparator.reverseOrder());

  private Grounder(Database database, Set<Signature> open, LimitPoller poller) {
    this.terms = database.terms();
    this.poller = poller;
    this.atoms = new AtomTable(database, open, poller);
    this.instances = new InstanceTables(database);
    this.formulas = new GroundProgramBuilder(atoms.end() - 1);
  }

  /**
   * Grounds the permit's program. It fails as {@link Engine#evaluate} does, and also for recursion
   * through an aggregate or a condition.
   */
  public static Grounding ground(Permit permit) {
    LimitPoller poller = new LimitPoller(new RunMeter(permit.settings(), () -> {}));
    Permit.ForGrounding grounding = permit.forGrounding();
    GroundingRewrite rewrite = grounding.rewrite();
    EvaluationResult result = Engine.evaluate(grounding.permit());
    Database database = result.database();
    permit.predicates().forEach(database::relation);
    Grounder grounder =
        new Grounder(database, permit.program().strata().dependingOnChoices(), poller);
    rewrite.rules().forEach(grounder::read);
    rewrite.auxiliaryPredicates().forEach(database::drop);
    List<GroundProgram.Weights> levels =
        grounder.costs.values().stream().map(GroundAggregate::weights).toList();
    GroundProgram program = grounder.formulas.finish(grounder.atoms.named(), levels);
    return new Grounding(
        program,
        new PositiveLoops(program, grounder.formulas.fences(), poller),
        grounder.atoms,
        database,
        Stream.concat(result.warnings().stream(), grounder.warnings.values().stream()).toList());
  }

  private void read(Conjunction.Rule rule) {
    BodyGrounder bodies =
        new BodyGrounder(
            atoms,
            instances,
            formulas,
            terms,
            poller,
            span -> warn(span, "a sum met a weight that is no number"));
    Head head = rule.clause().head();
    instances.forEach(
        rule.body(),
        row -> {
          int[] body = bodies.literals(rule.body(), row);
          if (head instanceof Head.Choice choice) {
            choice(rule, choice, formulas.and(body), row, bodies);
          } else if (head instanceof Head.Disjunction) {
            disjunction(rule, body, row, bodies);
          } else if (head instanceof Head.Penalty) {
            cost(rule.clause().span(), row[rule.body().outputs().head()], body);
          } else {
            formulas.rule(
                head instanceof Head.Atomic ? new int[] {atom(rule.body(), row)} : new int[0],
                body);
          }
        });
    instances.clear();
  }

  private int atom(Conjunction part, int[] row) {
    return atoms.literal(row[part.outputs().head()]);
  }

  private void choice(
      Conjunction.Rule rule, Head.Choice head, int body, int[] around, BodyGrounder bodies) {
    GroundAggregate chosen = new GroundAggregate(head.function(), formulas, terms);
    bodies.forEach(
        rule.candidates(),
        around,
        (part, row) -> {
          if (lacksWeight(row[part.outputs().last()], head, chosen)) {
            warn(rule.clause().span(), "an element of the head has no weight that it can count");
            return;
          }
          int condition = formulas.and(bodies.literals(part, row));
          formulas.choice(atom(part, row), body, condition);
          if (!rule.limits().isEmpty()) {
            chosen.add(row[part.outputs().last()], atom(part, row), condition);
          }
        });
    for (Conjunction.Limit limit : rule.limits()) {
      formulas.rule(
          new int[0],
          body,
          formulas.not(chosen.compare(limit.comparison(), around[limit.bound()])));
    }
  }

  /** Such an element is dropped, as in clingo, and so its atom cannot be chosen. */
  private boolean lacksWeight(int tuple, Head.Choice head, GroundAggregate chosen) {
    return terms.arity(tuple) == 0
        ? head.function() != AggregateFunction.COUNT && !head.guards().isEmpty()
        : chosen.isOdd(tuple);
  }

  /**
   * Each atom gives one disjunct, since clingo 5.4 loses models of a ground rule with equivalent
   * ones.
   */
  private void disjunction(Conjunction.Rule rule, int[] body, int[] around, BodyGrounder bodies) {
    Map<Integer, List<Integer>> conditions = new LinkedHashMap<>();
    bodies.forEach(
        rule.candidates(),
        around,
        (part, row) ->
            conditions
                .computeIfAbsent(atom(part, row), unused -> new ArrayList<>())
                .add(formulas.and(bodies.literals(part, row))));
    IntStream.Builder heads = IntStream.builder();
    conditions.forEach(
        (atom, ways) -> {
          int condition = formulas.or(ways);
          if (condition != GroundProgram.FALSE) {
            heads.add(
                condition == GroundProgram.TRUE
                    ? atom
                    : conditional(atom, condition, rule.clause().span()));
          }
        });
    formulas.rule(heads.build().toArray(), body);
  }

  /**
   * A disjunct under an open condition is an atom that holds just if both the condition and it do.
   */
  private int conditional(int atom, int condition, Span rule) {
    int holds =
        formulas.fence(
            condition,
            condition > 0 ? List.of(condition) : List.of(),
            "the condition of a disjunct",
            rule);
    int both = formulas.fresh();
    formulas.rule(new int[] {atom}, both, holds);
    formulas.rule(new int[] {both}, atom, holds);
    formulas.rule(new int[0], both, formulas.not(holds));
    return both;
  }

  private void cost(Span span, int tuple, int[] body) {
    Numeral priority = terms.number(terms.argument(tuple, 1));
    int weight = terms.argument(tuple, 0);
    if (priority != null && terms.number(weight) != null) {
      costs
          .computeIfAbsent(
              priority.value(),
              unused -> new GroundAggregate(AggregateFunction.SUM, formulas, terms))
          .add(tuple, body);
    } else if (terms.functor(weight) != Functors.SPECIAL) {
      warn(span, "a cost's weight or priority is no number");
    }
  }

  private void warn(Span span, String why) {
    warnings.computeIfAbsent(span, ArithmeticFault.undefined(why)::at);
  }
}
