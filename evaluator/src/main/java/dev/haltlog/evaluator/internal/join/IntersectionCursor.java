package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.ValueSets;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Step.Intersect}. It takes the values of the smallest set in batches that double,
 * and keeps those that the other sets have, so a search for one solution can stop early.
 *
 * <p>If an enclosing loop intersects some of the same sets, as in the search for cliques, that
 * loop's values stand in for them.
 */
final class IntersectionCursor implements StepCursor {
  private static final int FIRST_BATCH = 64;
  private static final int MAX_BATCH = 1 << 14;

  /** Testing this many values takes about as long as touching a tuple. */
  private static final int TESTS_PER_UNIT_OF_WORK = 2;

  private final List<Step.ValueSet> definitions;

  /** The sets. Those that the {@link #enclosing} loop covers come last, from {@link #own} on. */
  private final ValueSets[] sets;

  private final int own;
  private final @Nullable IntersectionCursor enclosing;
  private final Projection[] keys;
  private final int[] blocks;
  private final int[] registers;
  private final int target;
  private final LimitPoller poller;
  private final Techniques techniques;

  /** The candidates that are not tested yet lie here, from {@link #position} up to {@link #end}. */
  private int[] candidates = {};

  private int position;
  private int end;
  private int batch;

  /** The set that gave the candidates, or -1 for the enclosing loop. */
  private int smallest;

  private int[] found = new int[FIRST_BATCH];
  private int foundCount;
  private int handedOut;
  private boolean wasUsed;

  /** The earlier cursors are those of the loops around this one, in the same pipeline. */
  IntersectionCursor(
      Step.Intersect step, List<IntersectionCursor> earlier, Interpreter interpreter) {
    this.enclosing =
        earlier
            .filter(it -> step.sets().containsAll(it.definitions))
            .maxBy(it -> it.definitions.size())
            .getOrNull();
    List<Step.ValueSet> covered = enclosing == null ? List.empty() : enclosing.definitions;
    this.definitions = step.sets().removeAll(covered).appendAll(covered);
    this.own = definitions.size() - covered.size();
    this.registers = interpreter.registers();
    this.sets =
        definitions
            .map(
                it ->
                    ValueSets.of(
                        interpreter.database().relation(it.predicate()),
                        it.keys().map(Step.Key::column).toJavaList(),
                        it.column()))
            .toJavaArray(ValueSets[]::new);
    this.keys =
        definitions
            .map(it -> new Projection(it.keys().map(Step.Key::register), interpreter.registers()))
            .toJavaArray(Projection[]::new);
    for (ValueSets set : sets) {
      interpreter.require(set);
    }
    this.blocks = new int[sets.length];
    this.target = step.target();
    this.poller = interpreter.poller();
    this.techniques = interpreter.techniques();
  }

  @Override
  public void open() {
    if (!wasUsed) {
      wasUsed = true;
      techniques.used(PlanTechnique.INTERSECTION);
    }
    poller.countWork();
    foundCount = 0;
    handedOut = 0;
    position = 0;
    end = 0;
    batch = FIRST_BATCH;
    int fewest = Integer.MAX_VALUE;
    for (int index = 0; index < own; index++) {
      blocks[index] = sets[index].block(keys[index].values());
      int count = sets[index].count(blocks[index]);
      if (count == 0) {
        return;
      }
      if (count < fewest) {
        fewest = count;
        smallest = index;
      }
    }
    if (enclosing != null) {
      System.arraycopy(enclosing.blocks, 0, blocks, own, sets.length - own);
      while (enclosing.position < enclosing.end) {
        enclosing.testBatch();
      }
      // The enclosing loop's values have fewer sets to pass, so they are worth some more.
      if (enclosing.foundCount / 2 <= fewest) {
        smallest = -1;
        candidates = enclosing.found;
        end = enclosing.foundCount;
        return;
      }
    }
    candidates = sets[smallest].values();
    position = sets[smallest].start(blocks[smallest]);
    end = position + fewest;
  }

  @Override
  public boolean next() {
    while (handedOut == foundCount) {
      if (position == end) {
        return false;
      }
      testBatch();
    }
    registers[target] = found[handedOut++];
    return true;
  }

  private void testBatch() {
    int count = Math.min(batch, end - position);
    batch = Math.min(MAX_BATCH, 2 * batch);
    poller.countWork(1 + count / TESTS_PER_UNIT_OF_WORK);
    found = IntArrays.withRoom(found, (long) foundCount + count, "the values of an intersection");
    System.arraycopy(candidates, position, found, foundCount, count);
    position += count;
    int kept = foundCount + count;
    for (int index = 0, tested = smallest < 0 ? own : sets.length; index < tested; index++) {
      if (index != smallest) {
        kept = sets[index].retain(blocks[index], found, foundCount, kept);
      }
    }
    foundCount = kept;
  }
}
