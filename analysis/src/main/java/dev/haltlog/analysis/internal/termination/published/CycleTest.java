package dev.haltlog.analysis.internal.termination.published;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * The cycle-bounded test as published: in every linear version, each relevant basic cycle has
 * weights of its own. Passing it proves nothing; see {@link AgreeingWeights}.
 */
public final class CycleTest {
  /** How the test came out. */
  public enum Outcome {
    PASSES,
    FAILS,
    /** There were too many cycles for the budget. */
    UNDECIDED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The outcome.
   *
   * @param cycles how many cycles passed
   * @param failing the rules of the cycle that failed, or none
   */
  public record Result(Outcome outcome, int cycles, List<PositiveRule> failing) {}

  private final Component component;
  private final Budget budget;
  private int passed;

  private CycleTest(Component component, Budget budget) {
    this.component = component;
    this.budget = budget;
  }

  public static Result run(Component component, Budget budget) {
    CycleTest test = new CycleTest(component, budget);
    try {
      Option<Cycle> failing = test.findCycle(test::fails);
      return new Result(
          failing.isEmpty() ? Outcome.PASSES : Outcome.FAILS,
          test.passed,
          failing.toList().flatMap(cycle -> cycle.rules().map(LinearRule::rule)));
    } catch (Budget.Exhausted e) {
      return new Result(Outcome.UNDECIDED, test.passed, List.empty());
    }
  }

  /** Every relevant basic cycle of every linear version. */
  static List<Cycle> cycles(Component component, Budget budget) {
    java.util.List<Cycle> all = new ArrayList<>();
    new CycleTest(component, budget).findCycle(cycle -> !all.add(cycle));
    return List.ofAll(all);
  }

  private boolean fails(Cycle cycle) {
    boolean fails = cycle.weights(budget).isEmpty();
    passed += fails ? 0 : 1;
    return fails;
  }

  /** Grows paths backwards, breadth first, so that a short failing cycle is found early. */
  private Option<Cycle> findCycle(Predicate<Cycle> wanted) {
    Deque<List<LinearRule>> paths = new ArrayDeque<>();
    component.relevant().flatMap(this::versions).forEach(last -> paths.add(List.of(last)));
    while (!paths.isEmpty()) {
      List<LinearRule> path = paths.remove();
      LinearRule first = path.head();
      for (PositiveRule earlier : component.producers(first.body()).filter(component::isRelevant)) {
        budget.spend(path.size() + earlier.cost());
        if (path.zip(path.tail())
            .exists(edge -> edge._1().rule().equals(earlier) && edge._2().equals(first))) {
          continue;
        }
        if (earlier.equals(path.last().rule()) && wanted.test(new Cycle(path))) {
          return Option.some(new Cycle(path));
        }
        // Within one linear version, every use of a rule keeps the same body atom.
        List<LinearRule> chosen = path.filter(it -> it.rule().equals(earlier)).take(1);
        (chosen.isEmpty() ? versions(earlier) : chosen).forEach(it -> paths.add(path.prepend(it)));
      }
    }
    return Option.none();
  }

  private List<LinearRule> versions(PositiveRule rule) {
    return LinearRule.versions(component, rule);
  }
}
