package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.instantiation.Conjunction;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Turns the conditions of a conjunction into ground literals, row by row. It serves one rule, and
 * grounds each nested goal once for each combination of its global variables.
 */
final class BodyGrounder implements Conjunction.Translator {

  /** A nested goal, by its first table, with the values of its global variables. */
  private record GoalInstance(Signature conjunction, int key) {}

  private final AtomTable atoms;
  private final InstanceTables instances;
  private final GroundProgramBuilder builder;
  private final TermStore terms;
  private final LimitPoller poller;
  private final Consumer<Span> onNonNumericWeight;
  private final Map<GoalInstance, GroundAggregate> aggregates = new HashMap<>();
  private final Map<GoalInstance, Integer> quantifiedLiterals = new HashMap<>();

  /** {@code onNonNumericWeight} is told of each sum that skips a weight. */
  BodyGrounder(
      AtomTable atoms,
      InstanceTables instances,
      GroundProgramBuilder builder,
      TermStore terms,
      LimitPoller poller,
      Consumer<Span> onNonNumericWeight) {
    this.atoms = atoms;
    this.instances = instances;
    this.builder = builder;
    this.terms = terms;
    this.poller = poller;
    this.onNonNumericWeight = onNonNumericWeight;
  }

  int[] literals(Conjunction conjunction, int[] row) {
    int[] literals = new int[conjunction.conditions().size()];
    poller.countWork(1 + literals.length);
    int count = 0;
    for (Conjunction.Conjunct condition : conjunction.conditions()) {
      literals[count++] = condition.translate(this, row);
    }
    return literals;
  }

  /** Visits the rows of the nested conjunctions that belong to one row of the enclosing one. */
  void forEach(Conjunction.Nested nested, int[] outerRow, BiConsumer<Conjunction, int[]> visitor) {
    for (Conjunction conjunction : nested.conjunctions()) {
      instances
          .of(conjunction, outerRow[nested.key()])
          .forEach(row -> visitor.accept(conjunction, row));
    }
  }

  /** The literal that says that the aggregate meets the guards, whose bounds are in the row. */
  private int meetsGuards(
      GroundAggregate aggregate, io.vavr.collection.List<Conjunction.Guard> guards, int[] row) {
    poller.countWork(aggregate.reads().size());
    return builder.and(
        guards
            .toJavaStream()
            .mapToInt(it -> aggregate.compare(it.comparison(), row[it.bound()]))
            .toArray());
  }

  @Override
  public int visit(Conjunction.Atomic condition, int[] row) {
    return negated(atoms.literal(row[condition.atom()]), condition.negations());
  }

  @Override
  public int visit(Conjunction.Exists condition, int[] row) {
    Conjunction.Nested matches = condition.matches();
    return negated(
        cached(quantifiedLiterals, matches, row, () -> exists(matches, row)),
        condition.negations());
  }

  @Override
  public int visit(Conjunction.ForAll condition, int[] row) {
    return cached(quantifiedLiterals, condition.condition(), row, () -> forAll(condition, row));
  }

  @Override
  public int visit(Conjunction.Aggregate condition, int[] row) {
    GroundAggregate aggregate =
        cached(aggregates, condition.elements(), row, () -> aggregate(condition, row));
    int holds = meetsGuards(aggregate, condition.guards(), row);
    return condition.negated()
        ? builder.not(holds)
        : builder.nonRecursive(holds, aggregate.reads(), "an aggregate", condition.span());
  }

  private int negated(int literal, int times) {
    return times == 0 ? literal : negated(builder.not(literal), times - 1);
  }

  private int exists(Conjunction.Nested conjunctions, int[] outerRow) {
    List<Integer> alternatives = new ArrayList<>();
    forEach(
        conjunctions,
        outerRow,
        (conjunction, row) -> alternatives.add(builder.and(literals(conjunction, row))));
    return builder.or(alternatives);
  }

  /**
   * A conditional literal, as the conjunction of "not condition, or consequent" over its instances.
   * That is its meaning only if the condition is not recursive.
   */
  private int forAll(Conjunction.ForAll goal, int[] outerRow) {
    IntStream.Builder implications = IntStream.builder();
    forEach(
        goal.condition(),
        outerRow,
        (conjunction, row) -> {
          int condition = builder.and(literals(conjunction, row));
          int fails =
              builder.nonRecursive(
                  builder.not(condition),
                  condition > 0 ? List.of(condition) : List.of(),
                  "the condition of a conditional literal",
                  goal.span());
          implications.add(builder.or(List.of(fails, exists(goal.consequents(), row))));
        });
    return builder.and(implications.build().toArray());
  }

  private GroundAggregate aggregate(Conjunction.Aggregate goal, int[] outerRow) {
    GroundAggregate aggregate = new GroundAggregate(goal.function(), builder, terms);
    forEach(
        goal.elements(),
        outerRow,
        (conjunction, row) ->
            aggregate.add(row[conjunction.outputs().head()], literals(conjunction, row)));
    if (aggregate.hasNonNumericWeight()) {
      onNonNumericWeight.accept(goal.span());
    }
    return aggregate;
  }

  private static <T> T cached(
      Map<GoalInstance, T> cache, Conjunction.Nested nested, int[] row, Supplier<T> make) {
    GoalInstance instance =
        new GoalInstance(nested.conjunctions().head().table(), row[nested.key()]);
    T value = cache.get(instance);
    if (value == null) {
      value = make.get();
      cache.put(instance, value);
    }
    return value;
  }
}
