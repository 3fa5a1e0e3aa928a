package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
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
import java.util.function.DoubleSupplier;

/**
 * The cost-based choice of a body's next loop. The cost of an order is the number of rows that it
 * is expected to touch.
 *
 * <p>Among a few loops, a branch-and-bound search tries every order, and the first loop of the
 * cheapest is chosen. Among more, each start is tried, and continued greedily: by the loop with the
 * least fan-out. Among very many, the start is greedy too. One object serves one body, and is asked
 * once for each loop.
 */
final class JoinOrder {
  private static final int MAX_LOOPS_SEARCHED = 6;
  private static final int MAX_LOOPS_TRIED_AS_START = 14;

  /**
   * The cost of adding a result to the head's relation, in rows read, if the outermost loop binds
   * its first column. Duplicates are then found in a small set that stays in the CPU's cache.
   */
  private static final double GROUPED_INSERT_COST = 2;

  /** The same if the outermost loop binds another column of the head that has many values. */
  private static final double REGROUPED_INSERT_COST = 3;

  private static final double SCATTERED_INSERT_COST = 10;

  /** The guess for how many rows of a loop an existence test reads, at most. */
  private static final double ROWS_TO_FIRST_WITNESS = 30;

  /** The fewest values at which a column cuts the head into small groups. */
  private static final double MIN_GROUPS = 16;

  /** A loop that is placed, with the variables and the atoms before it. */
  private record Placed(LoopGoal loop, Variables bound, List<Atom> scanned) {}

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

  /** During a search, what the pending comparisons let through. */
  private Selectivity selectivity;

  /** During a search, the cost of each result for the order's first loop. */
  private double insertCost;

  /** During a search, whether each order is continued only by its loop with the least fan-out. */
  private boolean isGreedy;

  /**
   * During a search, whether some results are unbound. The loops after the last is bound only test
   * for existence.
   */
  private boolean seeksResults;

  private final DoubleSupplier outerEntries;
  private final Variables results;
  private final List<Term> head;

  /** The placed loops whose fan-out is not in {@link #passes} yet. It is sampled only on demand. */
  private List<Placed> unestimated = List.empty();

  private double passes = 1;

  /** The head is empty unless the order decides the cost of inserting it. */
  JoinOrder(PlanningContext context, Variables results, List<Term> head) {
    this.results = results;
    this.runsOnce = context.runsOnce();
    this.statistics = context.statistics();
    this.outerEntries = context.entries();
    this.head = head;
    this.selectivity = new Selectivity(List.empty(), statistics);
  }

  /** The cost of the cheapest order of the last search, or 0 if there was none. */
  double cost() {
    return bestCost;
  }

  void notePlaced(LoopGoal loop, Variables bound, List<Atom> scanned) {
    unestimated = unestimated.prepend(new Placed(loop, bound, scanned));
  }

  /** How often the next step is expected to run, over all runs of the pipeline. */
  double entries() {
    for (Placed it : unestimated) {
      passes *= Math.max(1, fanout(it.loop, it.bound, it.scanned));
    }
    unestimated = List.empty();
    return outerEntries.getAsDouble() * passes;
  }

  /**
   * The best of the pending loops to run next, unless none can run.
   *
   * @param others the pending goals that are no loops
   * @param flows how those can bind variables
   * @param scanned the atoms of the loops that are already placed, the outermost first
   */
  Option<LoopGoal> next(
      List<LoopGoal> loops,
      List<Goal> others,
      List<VariableFlow> flows,
      Variables bound,
      List<Atom> scanned) {
    isGreedy = loops.size() > MAX_LOOPS_SEARCHED;
    if (isGreedy && !isWorthTryingEachStart(loops, scanned)) {
      return loops
          .map(it -> estimate(it, bound, scanned))
          .filter(Estimate::canRun)
          .minBy(Comparator.comparingDouble(Estimate::fanout).thenComparing(Estimate::text))
          .map(Estimate::loop);
    }
    List<LoopGoal> ready = loops.filter(goal -> goal.canRun(bound));
    if (ready.size() > 1 && !scanned.isEmpty()) {
      List<LoopGoal> joining = ready.filter(it -> !onlyMultiplies(it, loops, others, bound));
      ready = joining.isEmpty() ? ready : joining;
    }
    if (ready.size() <= 1) {
      return ready.headOption();
    }
    assignments = flows;
    seeksResults = !bound.containsAll(results);
    selectivity = new Selectivity(others, statistics);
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
      insertCost = scanned.isEmpty() && bound.isEmpty() ? insertCost(first) : 0;
      search(first, loops, bound, scanned, expectedTuples, 0);
      best = bestCost < before ? first : best;
    }
    expectedTuples = Math.max(1, expectedTuples * fanout(best, bound, scanned));
    return Option.some(best);
  }

  /**
   * Whether the loop has several rows and no variable in common with any other goal. As the last
   * loop it costs no more than its results, and anywhere else it repeats all the work inside it.
   */
  private boolean onlyMultiplies(
      LoopGoal loop, List<LoopGoal> loops, List<Goal> others, Variables bound) {
    Atom atom = loop.atom();
    return atom != null
        && atom.arguments().forAll(Variable.class::isInstance)
        && atom.arguments().distinct().size() == atom.arguments().size()
        && !loop.variables()
            .toList()
            .exists(
                it ->
                    bound.contains(it)
                        || others.exists(goal -> goal.variables().contains(it))
                        || loops.count(goal -> goal.variables().contains(it)) > 1)
        && statistics.size(atom.signature()) > 1;
  }

  private boolean isWorthTryingEachStart(List<LoopGoal> loops, List<Atom> scanned) {
    return scanned.isEmpty()
        && loops.size() <= MAX_LOOPS_TRIED_AS_START
        && loops.map(LoopGoal::atom).exists(it -> it != null && statistics.isLarge(it.signature()));
  }

  /** The cost of each result, if this loop is the outermost. */
  private double insertCost(LoopGoal outermost) {
    Atom atom = outermost.atom();
    if (head.size() < 2) {
      return 0;
    }
    if (atom == null || !statistics.isLarge(atom.signature())) {
      return SCATTERED_INSERT_COST;
    }
    double size = statistics.size(atom.signature());
    int grouping =
        head.map(atom.arguments()::indexOf)
            .indexWhere(
                column ->
                    column >= 0
                        && size / statistics.fanout(atom.signature(), java.util.List.of(column))
                            >= MIN_GROUPS);
    return grouping == 0
        ? GROUPED_INSERT_COST
        : grouping > 0 ? REGROUPED_INSERT_COST : SCATTERED_INSERT_COST;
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
    Variables more = VariableFlow.closure(bound.plus(next.variables()), assignments);
    double rows = fanout(next, bound, scanned);
    double tuples = entries * rows * selectivity.passing(next.atom(), bound, more);
    double rowsRead = selectivity.rowsRead(next.atom(), rows, bound);
    if (seeksResults && bound.containsAll(results)) {
      tuples = Math.min(tuples, entries);
      rowsRead = Math.min(rowsRead, ROWS_TO_FIRST_WITNESS);
    }
    double cost = spent + entries * (LOOK_UP_COST + rowsRead);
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
    Option<LoopGoal> test = rest.find(goal -> more.containsAll(goal.variables()));
    List<LoopGoal> candidates =
        test.isDefined() ? test.toList() : rest.filter(goal -> goal.canRun(more));
    if (candidates.isEmpty()) {
      bestCost = Math.min(bestCost, cost + tuples * insertCost);
    }
    List<Atom> sources = atom == null ? scanned : scanned.append(atom);
    if (isGreedy) {
      candidates =
          candidates
              .map(it -> Tuple.of(fanout(it, more, sources), it))
              .minBy(Tuple2::_1)
              .map(Tuple2::_2)
              .toList();
    }
    for (LoopGoal goal : candidates) {
      search(goal, rest, more, sources, tuples, cost);
    }
  }

  /** How many solutions a loop is expected to have, each time that it is entered. */
  double fanout(LoopGoal loop, Variables bound, List<Atom> scanned) {
    boolean isTest = bound.containsAll(loop.variables());
    Atom atom = loop.atom();
    if (atom == null) {
      return isTest ? TEST_SELECTIVITY : loop.intervalLength();
    }
    Map<Term, ArgumentPosition> origins = origins(scanned, loop.variables());
    java.util.List<Integer> keys = new ArrayList<>();
    double share = 1;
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
        share *= SUBTERM_SELECTIVITY;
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
    return Math.max(Math.min(1, rows), rows * share);
  }
}
