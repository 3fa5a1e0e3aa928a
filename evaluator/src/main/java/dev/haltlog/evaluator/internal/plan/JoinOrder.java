package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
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
 * The cost-based choice of a body's next loop. The cost of an order is the number of rows that it
 * is expected to touch.
 *
 * <p>Among a few loops, a branch-and-bound search tries every order, and the first loop of the
 * cheapest is chosen. Among many, the choice is greedy: the loop with the least fan-out. One object
 * serves one body, and is asked once for each loop.
 */
final class JoinOrder {
  private static final int MAX_LOOPS_SEARCHED = 6;

  /** The share of the rows that is guessed to have a given subterm in a column. */
  private static final double SUBTERM_SELECTIVITY = 0.01;

  /** The share of the tuples that is guessed to pass a test for membership. */
  private static final double TEST_SELECTIVITY = 0.5;

  /** A look-up costs as much as reading this many rows in sequence. */
  private static final double LOOK_UP_COST = 6;

  /** Adding a row to an index costs as much as reading this many. */
  private static final double INDEXING_COST = 24;

  /**
   * The cached fan-out of a loop, for the greedy choice. It is valid until one of the loop's
   * unbound variables is bound.
   */
  private record Estimate(
      LoopGoal loop, String text, List<Variable> unbound, boolean canRun, double fanout) {}

  private final IdentityHashMap<LoopGoal, Estimate> estimates = new IdentityHashMap<>();

  /**
   * Whether the plan will run only once, and so bears the whole cost of any index that it needs.
   */
  private final boolean runsOnce;

  private final Statistics statistics;

  /** The expected size of the join of the loops that are chosen so far. */
  private double expectedTuples = 1;

  /** During a search, how the pending goals that are not loops can bind variables. */
  private List<VariableFlow> assignments = List.empty();

  /** During a search, the cost of the cheapest complete order so far. */
  private double bestCost;

  JoinOrder(boolean runsOnce, Statistics statistics) {
    this.runsOnce = runsOnce;
    this.statistics = statistics;
  }

  /**
   * The best of the pending loops to run next, unless none can run.
   *
   * @param flows how the other pending goals can bind variables
   * @param scanned the atoms of the loops that are already placed, the outermost first
   */
  Option<LoopGoal> next(
      List<LoopGoal> loops, List<VariableFlow> flows, Variables bound, List<Atom> scanned) {
    if (loops.size() > MAX_LOOPS_SEARCHED) {
      return loops
          .map(it -> estimate(it, bound, scanned))
          .filter(Estimate::canRun)
          .minBy(Comparator.comparingDouble(Estimate::fanout).thenComparing(Estimate::text))
          .map(Estimate::loop);
    }
    List<LoopGoal> ready = loops.filter(goal -> goal.canRun(bound));
    if (ready.size() <= 1) {
      return ready.headOption();
    }
    assignments = flows;
    bestCost = Double.POSITIVE_INFINITY;

    List<LoopGoal> byFanout =
        ready
            .map(goal -> Tuple.of(fanout(goal, bound, scanned), goal.text(), goal))
            .sortBy(it -> it._2())
            .sortBy(it -> it._1())
            .map(it -> it._3());

    LoopGoal best = byFanout.head();
    for (LoopGoal first : byFanout) {
      double before = bestCost;
      search(first, loops, bound, scanned, expectedTuples, 0);
      best = bestCost < before ? first : best;
    }
    expectedTuples = Math.max(1, expectedTuples * fanout(best, bound, scanned));
    return Option.some(best);
  }

  private Estimate estimate(LoopGoal loop, Variables bound, List<Atom> scanned) {
    Estimate known = estimates.get(loop);
    if (known == null || known.unbound.exists(bound::contains)) {
      known =
          new Estimate(
              loop,
              loop.text(),
              loop.variables().minus(bound).toList(),
              loop.canRun(bound),
              fanout(loop, bound, scanned));
      estimates.put(loop, known);
    }
    return known;
  }

  /**
   * For each wanted variable, the column that it takes its values from: the first where it is a
   * whole argument.
   */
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

  private static java.util.List<Integer> keyColumns(Atom atom, Variables bound) {
    return atom.arguments()
        .zipWithIndex()
        .filter(it -> bound.containsAll(it._1().variables()))
        .map(Tuple2::_2)
        .toJavaList();
  }

  /**
   * Tries every order that goes on with {@code next}, and lowers {@link #bestCost} if one is
   * cheaper.
   *
   * @param entries how often {@code next} is expected to be entered
   * @param spent the cost of the loops before it
   */
  private void search(
      LoopGoal next,
      List<LoopGoal> loops,
      Variables bound,
      List<Atom> scanned,
      double entries,
      double spent) {
    double tuples = entries * fanout(next, bound, scanned);
    double cost = spent + entries * LOOK_UP_COST + tuples;
    Atom atom = next.atom();
    if (runsOnce
        && atom != null
        && next.variables().toList().exists(bound::contains)
        && !bound.containsAll(next.variables())) {
      cost += INDEXING_COST * statistics.rowsToIndex(atom.signature(), keyColumns(atom, bound));
    }
    if (cost >= bestCost) {
      return;
    }
    List<LoopGoal> rest = loops.remove(next);
    Variables more = VariableFlow.closure(bound.plus(next.variables()), assignments);
    Option<LoopGoal> test = rest.find(goal -> more.containsAll(goal.variables()));
    List<LoopGoal> candidates =
        test.isDefined() ? test.toList() : rest.filter(goal -> goal.canRun(more));
    if (candidates.isEmpty()) {
      bestCost = cost;
    }
    List<Atom> sources = atom == null ? scanned : scanned.append(atom);
    for (LoopGoal goal : candidates) {
      search(goal, rest, more, sources, tuples, cost);
    }
  }

  /** How many solutions a loop is expected to have, each time that it is entered. */
  private double fanout(LoopGoal loop, Variables bound, List<Atom> scanned) {
    boolean isTest = bound.containsAll(loop.variables());
    Atom atom = loop.atom();
    if (atom == null) {
      return isTest ? TEST_SELECTIVITY : loop.intervalLength();
    }
    Map<Term, ArgumentPosition> origins = origins(scanned, loop.variables());
    java.util.List<Integer> keys = new ArrayList<>();
    double selectivity = 1;
    double maxMatches = Double.POSITIVE_INFINITY;
    int column = 0;
    for (Term argument : atom.arguments()) {
      List<Variable> variables = argument.occurrences();
      if (variables.forAll(bound::contains)) {
        keys.add(column);
        ArgumentPosition key = new ArgumentPosition(atom.signature(), column);
        ArgumentPosition origin = origins.get(argument);
        if (origin != null) {
          maxMatches = Math.min(maxMatches, statistics.matches(key, origin));
        }
      } else if (variables.exists(bound::contains)) {
        selectivity *= SUBTERM_SELECTIVITY;
      }
      column++;
    }
    double size = statistics.size(atom.signature());
    double rows = maxMatches;
    if (keys.isEmpty() || size == 0) {
      rows = size;
    } else if (isTest) {
      rows =
          Math.min(
              maxMatches, keys.size() == 1 && Double.isFinite(maxMatches) ? 1 : TEST_SELECTIVITY);
    } else if (keys.size() > 1 || !Double.isFinite(maxMatches)) {
      rows = Math.min(maxMatches, statistics.fanout(atom.signature(), keys));
    }
    return Math.max(Math.min(1, rows), rows * selectivity);
  }
}
