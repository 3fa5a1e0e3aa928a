package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.KeyPath;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.Functors;
import java.util.ArrayList;
import java.util.List;

/**
 * The interpreter's loop for one scan step. For each row it loads the step's registers and runs the
 * rest of the pipeline. Its methods return true if that was stopped.
 */
final class ScanLoop {
  /** The rows that the driving scan reads in the present call. */
  static final class Slice {
    int from;
    int to;
  }

  private final Relation relation;
  private final boolean old;
  private final boolean once;
  private final int[] columns;
  private final int[] targets;
  private final int[] registers;
  private final LimitPoller poller;
  private final Continuation next;

  ScanLoop(
      Step.Scan step, Database database, int[] registers, LimitPoller poller, Continuation next) {
    this.relation = database.relation(step.predicate());
    this.old = step.window() == Window.OLD;
    this.once = step.once();
    this.columns = Projection.toIntArray(step.loads().map(Step.Load::column));
    this.targets = Projection.toIntArray(step.writes());
    this.registers = registers;
    this.poller = poller;
    this.next = next;
  }

  /** The index that a scan with keys reads. */
  static Index index(Step.Scan step, Database database) {
    Functors functors = database.terms().functors();
    List<KeyPath> paths = new ArrayList<>();
    for (Step.Key key : step.keys()) {
      List<Integer> descent = new ArrayList<>();
      for (ArgumentPosition.Descent it : key.path()) {
        descent.add(functors.of(it.functor().name(), it.functor().arity()));
        descent.add(it.argument());
      }
      paths.add(new KeyPath(key.column(), descent));
    }
    return database
        .relation(step.predicate())
        .index(paths, step.loads().map(Step.Load::column).toJavaList());
  }

  /** The first row of the window. */
  static int start(Relation relation, Window window) {
    return window == Window.DELTA ? relation.oldEnd() : 0;
  }

  /** The row after the window's last. */
  static int end(Relation relation, Window window) {
    return window == Window.OLD ? relation.oldEnd() : relation.visibleEnd();
  }

  /** Loops over the rows from {@code from} up to {@code to}. */
  boolean range(int from, int to) {
    Rows rows = relation.rows();
    for (int row = from; row < to; row++) {
      poller.countWork();
      if (relation.isRemoved(row)) {
        continue;
      }
      for (int i = 0; i < columns.length; i++) {
        registers[targets[i]] = rows.get(row, columns[i]);
      }
      boolean stopped = next.run();
      if (stopped || once) {
        return stopped;
      }
    }
    return false;
  }

  /** Loops over the index's entries for the key. */
  boolean block(Index index, int[] key) {
    int block = index.block(key);
    int count = old ? index.oldCount(block) : index.count(block);
    int[] pool = index.page(block);
    int at = index.start(block);
    for (int left = once ? Math.min(1, count) : count; left > 0; left--) {
      poller.countWork();
      for (int target : targets) {
        registers[target] = pool[at++];
      }
      if (next.run()) {
        return true;
      }
    }
    return false;
  }
}
