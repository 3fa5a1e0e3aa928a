package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.TupleTable;
import io.vavr.collection.List;

/**
 * Runs one {@link Step.Distinct} for one thread.
 *
 * <p>Letting a repeat pass is never wrong, which allows two savings. The set is emptied when it has
 * outgrown the CPU's cache and the outermost of its registers changes. And where the repeats that
 * it catches save less work than the tests cost, it rests, for longer each time.
 */
final class DistinctFilter {
  private static final int TESTS_BETWEEN_REVIEWS = 2048;
  private static final int TUPLES_IN_CACHE = 1 << 14;

  /** The most cells that the tuples may fill. */
  private static final int MAX_CELLS = 1 << 23;

  /**
   * A test costs as much as touching this many tuples, and more once the set has left the cache.
   */
  private static final int TEST_COST = 8;

  private static final int UNCACHED_TEST_COST = 32;

  /** Where each pass leads to this many times the cost of a test, testing always goes on. */
  private static final int NEGLIGIBLE = 8;

  /** The longest rest, as a multiple of the work between two reviews. */
  private static final int MAX_REST = 32;

  private final Interpreter interpreter;
  private final int width;
  private final TupleTable seen;
  private final boolean isForced;

  /** The steps whose relations must stay as they are, until the interpreter watches them. */
  private List<Step> unwatched;

  /** The first value of the last tuple. */
  private int group;

  /**
   * The first values of the groups that were dropped, by which the filter sees that they return.
   */
  private final TupleTable droppedGroups = new TupleTable(1);

  private int maxTuplesAcrossGroups = TUPLES_IN_CACHE;
  private int tests;
  private int repeats;
  private long workAtStart;
  private long restUntil;
  private int rest = 1;

  /**
   * The work by which rests have overrun, less the cost of the tests since. A rest overruns if it
   * lets a costly binding pass, so that buys as much testing.
   */
  private long credit;

  private boolean wasUsed;

  DistinctFilter(Step.Distinct step, List<Step> later, Interpreter interpreter) {
    this.interpreter = interpreter;
    this.width = step.reads().size();
    this.seen = new TupleTable(width);
    this.unwatched = later;
    this.isForced = interpreter.techniques().forces(PlanTechnique.EARLY_PROJECTION);
  }

  /** Whether the step passes with these values of its registers. */
  boolean passes(int[] tuple) {
    return interpreter.ownWork() < restUntil || test(tuple);
  }

  void clear() {
    seen.clear();
    droppedGroups.clear();
  }

  private boolean test(int[] tuple) {
    if (tests++ == 0) {
      start();
    }
    if (width > 1 && tuple[0] != group) {
      enterGroup(tuple);
    }
    boolean isNew = seen.add(tuple);
    repeats += isNew ? 0 : 1;
    if (tests == TESTS_BETWEEN_REVIEWS) {
      review();
    }
    return isNew;
  }

  private void start() {
    workAtStart = interpreter.ownWork();
    if (restUntil > 0) {
      credit += workAtStart - restUntil;
      restUntil = 0;
    }
    if (!wasUsed) {
      wasUsed = true;
      interpreter.techniques().used(PlanTechnique.EARLY_PROJECTION);
      interpreter.onChange(unwatched, this::clear);
      unwatched = List.empty();
    }
  }

  /**
   * If a group comes back after it was dropped, the rows are not in groups, and the set may grow.
   */
  private void enterGroup(int[] tuple) {
    if (droppedGroups.size() > 0 && droppedGroups.find(tuple) != TupleTable.ABSENT) {
      maxTuplesAcrossGroups = Math.min(MAX_CELLS, 2 * maxTuplesAcrossGroups);
      droppedGroups.clear();
    }
    if (seen.size() > (isForced ? 2 : maxTuplesAcrossGroups)) {
      if (droppedGroups.size() > TUPLES_IN_CACHE) {
        droppedGroups.clear();
      }
      droppedGroups.add(new int[] {group});
      seen.clear();
    }
    group = tuple[0];
  }

  private void review() {
    long work = interpreter.ownWork() - workAtStart;
    long cost = (long) tests * (seen.size() > 4 * TUPLES_IN_CACHE ? UNCACHED_TEST_COST : TEST_COST);
    long saved = work * repeats / (tests - repeats + 1);
    credit = Math.max(0, credit - cost);
    if (isForced || credit > 0 || saved >= cost || work >= NEGLIGIBLE * cost) {
      rest = 1;
    } else {
      restUntil = interpreter.ownWork() + rest * work;
      rest = Math.min(MAX_REST, 2 * rest);
    }
    if ((long) seen.size() * width > MAX_CELLS) {
      seen.clear();
    }
    tests = 0;
    repeats = 0;
  }
}
