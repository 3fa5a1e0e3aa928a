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

/** Turns the conditions of a part's row into literals. */
final class BodyGrounder {
  /** A goal with the values of the variables that it shares. */
  private record Instance(Signature part, int key) {}

  private final AtomTable atoms;
  private final InstanceTables instances;
  private final GroundProgramBuilder formulas;
  private final TermStore terms;
  private final LimitPoller poller;
  private final Consumer<Span> oddWeights;
  private final Map<Instance, GroundAggregate> tallies = new HashMap<>();
  private final Map<Instance, Integer> known = new HashMap<>();

  /** {@code oddWeights} is told of each sum that skips a weight. */
  BodyGrounder(
      AtomTable atoms,
      InstanceTables instances,
      GroundProgramBuilder formulas,
      TermStore terms,
      LimitPoller poller,
      Consumer<Span> oddWeights) {
    this.atoms = atoms;
    this.instances = instances;
    this.formulas = formulas;
    this.terms = terms;
    this.poller = poller;
    this.oddWeights = oddWeights;
  }

  int[] literals(Conjunction part, int[] row) {
    int[] literals = new int[part.conditions().size()];
    poller.countWork(1 + literals.length);
    int count = 0;
    for (Conjunction.Condition condition : part.conditions()) {
      literals[count++] = literal(condition, row);
    }
    return literals;
  }

  /** Visits the rows of the nested parts that belong to one row of the part around them. */
  void forEach(Conjunction.Nested nested, int[] around, BiConsumer<Conjunction, int[]> visitor) {
    for (Conjunction part : nested.parts()) {
      instances.of(part, around[nested.key()]).forEach(row -> visitor.accept(part, row));
    }
  }

  /** Whether the tally is within the limits, whose bounds are in the row. */
  int within(GroundAggregate tally, io.vavr.collection.List<Conjunction.Limit> limits, int[] row) {
    poller.countWork(tally.reads().size());
    return formulas.and(
        limits
            .toJavaStream()
            .mapToInt(it -> tally.compare(it.comparison(), row[it.bound()]))
            .toArray());
  }

  private int literal(Conjunction.Condition condition, int[] row) {
    if (condition instanceof Conjunction.Plain it) {
      return negated(atoms.literal(row[it.atom()]), it.negations());
    }
    if (condition instanceof Conjunction.Exists it) {
      return negated(once(known, it.parts(), row, () -> some(it.parts(), row)), it.negations());
    }
    if (condition instanceof Conjunction.ForAll it) {
      return once(known, it.condition(), row, () -> all(it, row));
    }
    Conjunction.Aggregate it = (Conjunction.Aggregate) condition;
    GroundAggregate tally = once(tallies, it.elements(), row, () -> tally(it, row));
    int holds = within(tally, it.limits(), row);
    return it.negated()
        ? formulas.not(holds)
        : formulas.fence(holds, tally.reads(), "an aggregate", it.span());
  }

  private int negated(int literal, int times) {
    return times == 0 ? literal : negated(formulas.not(literal), times - 1);
  }

  private int some(Conjunction.Nested parts, int[] around) {
    List<Integer> ways = new ArrayList<>();
    forEach(parts, around, (part, row) -> ways.add(formulas.and(literals(part, row))));
    return formulas.or(ways);
  }

  /**
   * Where the condition is on no loop, it implies the consequent just if it fails or that holds.
   */
  private int all(Conjunction.ForAll goal, int[] around) {
    IntStream.Builder implications = IntStream.builder();
    forEach(
        goal.condition(),
        around,
        (part, row) -> {
          int condition = formulas.and(literals(part, row));
          int fails =
              formulas.fence(
                  formulas.not(condition),
                  condition > 0 ? List.of(condition) : List.of(),
                  "the condition of a conditional literal",
                  goal.span());
          implications.add(formulas.or(List.of(fails, some(goal.consequents(), row))));
        });
    return formulas.and(implications.build().toArray());
  }

  private GroundAggregate tally(Conjunction.Aggregate goal, int[] around) {
    GroundAggregate tally = new GroundAggregate(goal.function(), formulas, terms);
    forEach(
        goal.elements(),
        around,
        (part, row) -> tally.add(row[part.outputs().head()], literals(part, row)));
    if (tally.hasOddWeight()) {
      oddWeights.accept(goal.span());
    }
    return tally;
  }

  private static <T> T once(
      Map<Instance, T> cache, Conjunction.Nested nested, int[] row, Supplier<T> make) {
    Instance instance = new Instance(nested.parts().head().table(), row[nested.key()]);
    T value = cache.get(instance);
    if (value == null) {
      value = make.get();
      cache.put(instance, value);
    }
    return value;
  }
}
