package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Chooses a body's next loop: the first of the order in which the fewest tuples are expected to be
 * touched. A few loops are tried in every order, and among many only the narrowest are.
 */
final class JoinOrder {
  private static final int MAX_COMPARED = 6;

  /** The guess for an interval whose bounds are not numbers yet. */
  private static final double UNKNOWN_INTERVAL = 1000;

  /** The share of the rows that is guessed to have a given subterm in a column. */
  private static final double SUBTERM_SELECTIVITY = 0.01;

  /** The share of the tuples that is guessed to pass a test for membership. */
  private static final double TEST_SELECTIVITY = 0.5;

  /** A look-up costs as much as reading this many rows in sequence. */
  private static final double LOOK_UP = 6;

  /** Adding a row to an index costs as much as reading this many. */
  private static final double INDEXING = 24;

  /**
   * What was worked out for a loop of a long body, which holds until more of its variables are
   * bound.
   *
   * @param unbound those of its variables that were not bound
   */
  private record Estimate(
      Goal loop, String name, List<Variable> unbound, boolean canRun, double passes) {}

  private final IdentityHashMap<Goal, Estimate> estimates = new IdentityHashMap<>();

  /** Whether no other run shares the cost of building an index. */
  private final boolean runsOnce;

  private final Statistics statistics;

  /** How often the loops chosen so far are expected to pass, all told. */
  private double expected = 1;

  private List<VariableFlow> assignments = List.empty();
  private double cheapest;

  JoinOrder(boolean runsOnce, Statistics statistics) {
    this.runsOnce = runsOnce;
    this.statistics = statistics;
  }

  /**
   * The next of the pending loops, if one can run. The other pending goals have the {@code flows}.
   * The {@code scanned} atoms are in the order of their loops.
   */
  Option<Goal> next(
      List<Goal> loops, List<VariableFlow> flows, Variables bound, List<Atom> scanned) {
    if (loops.size() > MAX_COMPARED) {
      return loops
          .map(it -> estimate(it, bound, scanned))
          .filter(Estimate::canRun)
          .minBy(Comparator.comparingDouble(Estimate::passes).thenComparing(Estimate::name))
          .map(Estimate::loop);
    }
    List<Goal> ready = loops.filter(goal -> canRun(goal, bound));
    if (ready.size() <= 1) {
      return ready.headOption();
    }
    assignments = flows;
    cheapest = Double.POSITIVE_INFINITY;
    // Ties are broken by the text, so that the order of the body has no say.
    List<Goal> narrowestFirst =
        ready
            .map(goal -> Tuple.of(passes(goal, bound, scanned), name(goal), goal))
            .sortBy(it -> it._2())
            .sortBy(it -> it._1())
            .map(it -> it._3());

    Goal best = narrowestFirst.head();
    for (Goal first : narrowestFirst) {
      double before = cheapest;
      extend(first, loops, bound, scanned, expected, 0);
      best = cheapest < before ? first : best;
    }
    expected = Math.max(1, expected * passes(best, bound, scanned));
    return Option.some(best);
  }

  private Estimate estimate(Goal loop, Variables bound, List<Atom> scanned) {
    Estimate known = estimates.get(loop);
    if (known == null || known.unbound.exists(bound::contains)) {
      known =
          new Estimate(
              loop,
              name(loop),
              loop.variables().minus(bound).toList(),
              canRun(loop, bound),
              passes(loop, bound, scanned));
      estimates.put(loop, known);
    }
    return known;
  }

  /** Where each variable first stands as a whole argument. */
  private static Map<Term, ArgumentPosition> origins(List<Atom> scanned, Variables wanted) {
    Map<Term, ArgumentPosition> origins = new HashMap<>();
    for (Atom atom : scanned) {
      int column = 0;
      for (Term argument : atom.arguments()) {
        if (argument instanceof Variable variable && wanted.contains(variable)) {
          origins.putIfAbsent(argument, new ArgumentPosition(atom.signature(), column));
        }
        column++;
      }
    }
    return origins;
  }

  private static String name(Goal loop) {
    return loop instanceof Goal.Positive it ? it.atom().toString() : "";
  }

  private static java.util.List<Integer> keyColumns(Atom atom, Variables bound) {
    return atom.arguments()
        .zipWithIndex()
        .filter(it -> bound.containsAll(it._1().variables()))
        .map(Tuple2::_2)
        .toJavaList();
  }

  private static boolean canRun(Goal loop, Variables bound) {
    return bound.containsAll(loop.flows().head().needs());
  }

  /** Tries every order that goes on with {@code next}, which is entered {@code entries} times. */
  private void extend(
      Goal next,
      List<Goal> loops,
      Variables bound,
      List<Atom> scanned,
      double entries,
      double spent) {
    double tuples = entries * passes(next, bound, scanned);
    double cost = spent + entries * LOOK_UP + tuples;
    if (runsOnce
        && next instanceof Goal.Positive it
        && it.variables().toList().exists(bound::contains)
        && !bound.containsAll(it.variables())) {
      cost +=
          INDEXING * statistics.rowsToIndex(it.atom().signature(), keyColumns(it.atom(), bound));
    }
    if (cost >= cheapest) {
      return;
    }
    List<Goal> rest = loops.remove(next);
    Variables more = VariableFlow.closure(bound.plus(next.variables()), assignments);
    Option<Goal> test = rest.find(goal -> more.containsAll(goal.variables()));
    List<Goal> candidates =
        test.isDefined() ? test.toList() : rest.filter(goal -> canRun(goal, more));
    if (candidates.isEmpty()) {
      cheapest = cost;
    }
    List<Atom> sources = next instanceof Goal.Positive it ? scanned.append(it.atom()) : scanned;
    for (Goal goal : candidates) {
      extend(goal, rest, more, sources, tuples, cost);
    }
  }

  /** How often a loop is expected to pass, each time that it is entered. */
  private double passes(Goal loop, Variables bound, List<Atom> scanned) {
    boolean isTest = bound.containsAll(loop.variables());
    if (loop instanceof Goal.Range range) {
      if (isTest) {
        return TEST_SELECTIVITY;
      }
      return range.low() instanceof Numeral low && range.high() instanceof Numeral high
          ? Math.max(0, high.value().subtract(low.value()).doubleValue() + 1)
          : UNKNOWN_INTERVAL;
    }
    Atom atom = ((Goal.Positive) loop).atom();
    Map<Term, ArgumentPosition> origins = origins(scanned, loop.variables());
    java.util.List<Integer> keys = new ArrayList<>();
    double share = 1;
    double most = Double.POSITIVE_INFINITY;
    int column = 0;
    for (Term argument : atom.arguments()) {
      List<Variable> variables = argument.occurrences();
      if (variables.forAll(bound::contains)) {
        keys.add(column);
        ArgumentPosition key = new ArgumentPosition(atom.signature(), column);
        ArgumentPosition origin = origins.get(argument);
        if (origin != null) {
          most = Math.min(most, statistics.matches(key, origin));
        }
      } else if (variables.exists(bound::contains)) {
        share *= SUBTERM_SELECTIVITY;
      }
      column++;
    }
    double size = statistics.size(atom.signature());
    double rows = most;
    if (keys.isEmpty() || size == 0) {
      rows = size;
    } else if (isTest) {
      rows = Math.min(most, keys.size() == 1 && Double.isFinite(most) ? 1 : TEST_SELECTIVITY);
    } else if (keys.size() > 1 || !Double.isFinite(most)) {
      rows = Math.min(most, statistics.fanout(atom.signature(), keys));
    }
    return Math.max(Math.min(1, rows), rows * share);
  }
}
