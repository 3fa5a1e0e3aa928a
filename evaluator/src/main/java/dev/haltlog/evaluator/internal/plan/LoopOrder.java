package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.core.Flow;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Numeral;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Variable;
import dev.haltlog.analysis.internal.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;

/**
 * Chooses a body's next loop: the first of the order in which the fewest tuples are expected to be
 * touched. A few loops are tried in every order, and among many only the narrowest are.
 */
final class LoopOrder {
  private static final int MOST_COMPARED = 6;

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

  /** Whether no other run shares the cost of building an index. */
  private final boolean runsOnce;

  private final Statistics statistics;

  /** How often the loops chosen so far are expected to pass, all told. */
  private double expected = 1;

  private List<Flow> assignments = List.empty();
  private double cheapest;

  LoopOrder(boolean runsOnce, Statistics statistics) {
    this.runsOnce = runsOnce;
    this.statistics = statistics;
  }

  /**
   * The next loop among the pending goals, if one can run. The {@code scanned} atoms are in the
   * order of their loops.
   */
  Option<Goal> next(List<Goal> pending, Variables bound, List<Atom> scanned) {
    Tuple2<List<Goal>, List<Goal>> split =
        pending.partition(goal -> goal instanceof Goal.Match || goal instanceof Goal.Range);
    List<Goal> ready = split._1().filter(goal -> canRun(goal, bound));
    if (ready.size() <= 1) {
      return ready.headOption();
    }
    assignments = split._2().flatMap(Goal::flows);
    cheapest = Double.POSITIVE_INFINITY;
    // Ties are broken by the text, so that the order of the body has no say.
    List<Goal> narrowestFirst =
        ready
            .map(goal -> Tuple.of(passes(goal, bound, scanned), name(goal), goal))
            .sortBy(it -> it._2())
            .sortBy(it -> it._1())
            .map(it -> it._3());
    if (split._1().size() > MOST_COMPARED) {
      return narrowestFirst.headOption();
    }
    Goal best = narrowestFirst.head();
    for (Goal first : narrowestFirst) {
      double before = cheapest;
      extend(first, split._1(), bound, scanned, expected, 0);
      best = cheapest < before ? first : best;
    }
    expected = Math.max(1, expected * passes(best, bound, scanned));
    return Option.some(best);
  }

  private static String name(Goal loop) {
    return loop instanceof Goal.Match it ? it.atom().toString() : "";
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
        && next instanceof Goal.Match it
        && it.variables().toList().exists(bound::contains)
        && !bound.containsAll(it.variables())) {
      cost +=
          INDEXING * statistics.rowsToIndex(it.atom().signature(), keyColumns(it.atom(), bound));
    }
    if (cost >= cheapest) {
      return;
    }
    List<Goal> rest = loops.remove(next);
    Variables more = Flow.closure(bound.plus(next.variables()), assignments);
    Option<Goal> test = rest.find(goal -> more.containsAll(goal.variables()));
    List<Goal> candidates =
        test.isDefined() ? test.toList() : rest.filter(goal -> canRun(goal, more));
    if (candidates.isEmpty()) {
      cheapest = cost;
    }
    List<Atom> sources = next instanceof Goal.Match it ? scanned.append(it.atom()) : scanned;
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
    Atom atom = ((Goal.Match) loop).atom();
    java.util.List<Integer> keys = new ArrayList<>();
    double share = 1;
    double most = Double.POSITIVE_INFINITY;
    int column = 0;
    for (Term argument : atom.arguments()) {
      List<Variable> variables = argument.occurrences();
      if (variables.forAll(bound::contains)) {
        keys.add(column);
        Position key = new Position(atom.signature(), column);
        for (Position origin :
            scanned
                .flatMap(Position::in)
                .find(it -> argument instanceof Variable && it._2().equals(argument))
                .map(Tuple2::_1)) {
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
