package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.Watch;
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

/** The loops over relations. */
final class Scans {
  private final Relation relation;
  private final Rows rows;
  private final Window window;
  private final boolean once;
  private final int[] columns;
  private final int[] targets;
  private final int[] registers;
  private final Watch watch;
  private final Node next;

  private Scans(Step.Scan step, Relation relation, int[] registers, Watch watch, Node next) {
    this.relation = relation;
    this.rows = relation.rows();
    this.window = step.window();
    this.once = step.once();
    this.columns = Gather.numbers(step.loads().map(Step.Load::column));
    this.targets = Gather.numbers(step.writes());
    this.registers = registers;
    this.watch = watch;
    this.next = next;
  }

  static Node of(Step.Scan step, Database database, int[] registers, Watch watch, Node next) {
    Scans scan = new Scans(step, database.relation(step.predicate()), registers, watch, next);
    if (step.keys().isEmpty()) {
      return scan::range;
    }
    Functors functors = database.terms().functors();
    Index index = scan.relation.index(step.keys().map(key -> path(key, functors)).toJavaList());
    Gather key = new Gather(step.reads(), registers);
    return () -> scan.chain(index, key.values());
  }

  private static KeyPath path(Step.Key key, Functors functors) {
    List<Integer> descent = new ArrayList<>();
    for (Step.Descent it : key.path()) {
      descent.add(functors.of(it.functor().name(), it.functor().arity()));
      descent.add(it.argument());
    }
    return new KeyPath(key.column(), descent);
  }

  private boolean range() {
    int start = window == Window.DELTA ? relation.oldEnd() : 0;
    int end = once ? Math.min(start + 1, end()) : end();
    for (int row = start; row < end; row++) {
      if (visit(row)) {
        return true;
      }
    }
    return false;
  }

  private boolean chain(Index index, int[] key) {
    int end = end();
    for (int row = index.first(key, watch); row != Index.END; row = index.next(row)) {
      if (row >= end) {
        watch.tick();
      } else if (once) {
        return visit(row);
      } else if (visit(row)) {
        return true;
      }
    }
    return false;
  }

  private int end() {
    return window == Window.OLD ? relation.oldEnd() : relation.visibleEnd();
  }

  private boolean visit(int row) {
    watch.tick();
    for (int i = 0; i < columns.length; i++) {
      registers[targets[i]] = rows.get(row, columns[i]);
    }
    return next.run();
  }
}
