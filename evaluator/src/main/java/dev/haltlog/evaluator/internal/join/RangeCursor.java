package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.plan.ColumnRange;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.SortedIndex;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Step.RangeScan}: searches each run of a sorted index in turn. */
final class RangeCursor implements StepCursor {
  private final java.util.List<SortedRun> runs;
  private final RangeSearch search;
  private final Techniques techniques;
  private final int[] registers;
  private final int[] targets;

  /** For each target, its column in a run. */
  private final int[] sources;

  private int nextRun;
  private @Nullable SortedRun run;
  private boolean wasUsed;

  RangeCursor(Step.RangeScan step, Interpreter interpreter) {
    List<Integer> searched =
        step.keys().map(Step.Key::column).appendAll(step.ranges().map(ColumnRange::column));
    List<Integer> columns =
        searched.appendAll(step.loads().map(Step.Load::column).removeAll(searched));
    SortedIndex index =
        SortedIndex.of(
            interpreter.database().relation(step.predicate()),
            new SortedIndex.Layout(
                columns.toJavaList(), step.keys().size(), RangeSearch.searchFor(step.ranges())),
            interpreter.database().terms());
    interpreter.require(index);
    this.runs = index.runs();
    this.search = new RangeSearch(step.keys().map(Step.Key::register), step.ranges(), interpreter);
    this.techniques = interpreter.techniques();
    this.registers = interpreter.registers();
    this.targets = Projection.toIntArray(step.writes());
    this.sources = Projection.toIntArray(step.loads().map(it -> columns.indexOf(it.column())));
  }

  @Override
  public void open() {
    if (!wasUsed) {
      wasUsed = true;
      techniques.used(PlanTechnique.RANGE_SCAN);
    }
    run = null;
    nextRun = search.prepare() ? 0 : runs.size();
  }

  @Override
  public boolean next() {
    while (true) {
      SortedRun current = run;
      int row = current == null ? -1 : search.nextRow(current);
      if (current != null && row >= 0) {
        for (int index = 0; index < targets.length; index++) {
          registers[targets[index]] = current.column(sources[index])[row];
        }
        return true;
      }
      if (nextRun == runs.size()) {
        return false;
      }
      run = runs.get(nextRun++);
      search.locate(run);
    }
  }
}
