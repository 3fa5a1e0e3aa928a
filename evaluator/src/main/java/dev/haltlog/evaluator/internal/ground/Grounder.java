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
import java.util.function.BiConsumer;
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
   * @param loops the positive loops of the ground program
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
  private final GroundProgramBuilder builder;
  private final Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
  private final Map<BigDecimal, GroundAggregate> costs = new TreeMap<>(Comparator.reverseOrder());

  private Grounder(Database database, Set<Signature> dependingOnChoices, LimitPoller poller) {
    this.terms = database.terms();
    this.poller = poller;
    this.atoms = new AtomTable(database, dependingOnChoices, poller);
    this.instances = new InstanceTables(database);
    this.builder = new GroundProgramBuilder(atoms.end() - 1);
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
    GroundProgram program = grounder.builder.finish(grounder.atoms.named(), levels);
    return new Grounding(
        program,
        new PositiveLoops(program, grounder.builder.nonRecursiveAtoms(), poller),
        grounder.atoms,
        database,
        Stream.concat(result.warnings().stream(), grounder.warnings.values().stream()).toList());
  }

  private void read(Conjunction.Rule rule) {
    BodyGrounder bodies =
        new BodyGrounder(
            atoms,
            instances,
            builder,
            terms,
            poller,
            span -> warn(span, "a sum met a weight that is no number"));
    BiConsumer<int[], int[]> addInstance = instanceAdder(rule, bodies);
    instances.forEach(
        rule.body(), row -> addInstance.accept(row, bodies.literals(rule.body(), row)));
    instances.clear();
  }

  /** What adds the ground rules for one row of the rule's table, given the literals of its body. */
  private BiConsumer<int[], int[]> instanceAdder(Conjunction.Rule rule, BodyGrounder bodies) {
    return rule.clause()
        .head()
        .accept(
            new Head.Visitor<BiConsumer<int[], int[]>>() {
              @Override
              public BiConsumer<int[], int[]> visit(Head.Atomic atomic) {
                return (row, body) -> builder.rule(new int[] {atom(rule.body(), row)}, body);
              }

              @Override
              public BiConsumer<int[], int[]> visit(Head.Empty empty) {
                return (row, body) -> builder.rule(new int[0], body);
              }

              @Override
              public BiConsumer<int[], int[]> visit(Head.Disjunction disjunction) {
                return (row, body) -> disjunction(rule, body, row, bodies);
              }

              @Override
              public BiConsumer<int[], int[]> visit(Head.Choice choice) {
                return (row, body) -> choice(rule, choice, builder.and(body), row, bodies);
              }

              @Override
              public BiConsumer<int[], int[]> visit(Head.Penalty penalty) {
                return (row, body) ->
                    cost(rule.clause().span(), row[rule.body().outputs().head()], body);
              }
            });
  }

  private int atom(Conjunction conjunction, int[] row) {
    return atoms.literal(row[conjunction.outputs().head()]);
  }

  private void choice(
      Conjunction.Rule rule, Head.Choice head, int body, int[] outerRow, BodyGrounder bodies) {
    GroundAggregate chosen = new GroundAggregate(head.function(), builder, terms);
    bodies.forEach(
        rule.candidates(),
        outerRow,
        (conjunction, row) -> {
          if (lacksWeight(row[conjunction.outputs().last()], head, chosen)) {
            warn(rule.clause().span(), "an element of the head has no weight that it can count");
            return;
          }
          int condition = builder.and(bodies.literals(conjunction, row));
          builder.choice(atom(conjunction, row), body, condition);
          if (!rule.guards().isEmpty()) {
            chosen.add(row[conjunction.outputs().last()], atom(conjunction, row), condition);
          }
        });
    for (Conjunction.Guard guard : rule.guards()) {
      builder.rule(
          new int[0],
          body,
          builder.not(chosen.compare(guard.comparison(), outerRow[guard.bound()])));
    }
  }

  /**
   * Whether the aggregate of a choice cannot weigh this tuple. Such an element is dropped, as in
   * clingo, and so its atom cannot be chosen.
   */
  private boolean lacksWeight(int tuple, Head.Choice head, GroundAggregate chosen) {
    return terms.arity(tuple) == 0
        ? head.function() != AggregateFunction.COUNT && !head.guards().isEmpty()
        : chosen.isNonNumeric(tuple);
  }

  /**
   * Each atom gives one disjunct, since clingo 5.4 loses models of a ground rule with equivalent
   * ones.
   */
  private void disjunction(Conjunction.Rule rule, int[] body, int[] outerRow, BodyGrounder bodies) {
    Map<Integer, List<Integer>> conditions = new LinkedHashMap<>();
    bodies.forEach(
        rule.candidates(),
        outerRow,
        (conjunction, row) ->
            conditions
                .computeIfAbsent(atom(conjunction, row), unused -> new ArrayList<>())
                .add(builder.and(bodies.literals(conjunction, row))));
    IntStream.Builder heads = IntStream.builder();
    conditions.forEach(
        (atom, alternatives) -> {
          int condition = builder.or(alternatives);
          if (condition != GroundProgram.FALSE) {
            heads.add(
                condition == GroundProgram.TRUE
                    ? atom
                    : conditional(atom, condition, rule.clause().span()));
          }
        });
    builder.rule(heads.build().toArray(), body);
  }

  /**
   * The disjunct for an atom whose condition depends on a choice: an auxiliary atom that holds
   * exactly where both do.
   */
  private int conditional(int atom, int condition, Span rule) {
    int holds =
        builder.nonRecursive(
            condition,
            condition > 0 ? List.of(condition) : List.of(),
            "the condition of a disjunct",
            rule);
    int both = builder.fresh();
    builder.rule(new int[] {atom}, both, holds);
    builder.rule(new int[] {both}, atom, holds);
    builder.rule(new int[0], both, builder.not(holds));
    return both;
  }

  private void cost(Span span, int tuple, int[] body) {
    Numeral priority = terms.number(terms.argument(tuple, 1));
    int weight = terms.argument(tuple, 0);
    if (priority != null && terms.number(weight) != null) {
      costs
          .computeIfAbsent(
              priority.value(),
              unused -> new GroundAggregate(AggregateFunction.SUM, builder, terms))
          .add(tuple, body);
    } else if (terms.functor(weight) != Functors.SPECIAL) {
      warn(span, "a cost's weight or priority is no number");
    }
  }

  private void warn(Span span, String why) {
    warnings.computeIfAbsent(span, ArithmeticFault.undefined(why)::at);
  }
}
