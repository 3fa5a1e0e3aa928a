package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.GroupBuffer;
import dev.haltlog.evaluator.internal.storage.InsertBuffer;
import dev.haltlog.evaluator.internal.storage.Insertion;
import dev.haltlog.evaluator.internal.storage.Relation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds one thread's solutions to a join's relation, in the way that the join has chosen. */
final class HeadSink implements Sink {
  private final Relation target;
  private final Insertion insertion;
  private final LimitPoller poller;
  private @Nullable InsertBuffer buffer;
  private boolean isBuffered;
  private @Nullable GroupBuffer groups;

  HeadSink(Relation target, Insertion insertion, LimitPoller poller) {
    this.target = target;
    this.insertion = insertion;
    this.poller = poller;
  }

  /** Chooses between a buffer and adding each tuple at once. The sink must have been flushed. */
  void setBuffered(boolean buffered) {
    isBuffered = buffered;
    if (buffered && buffer == null) {
      buffer = insertion.newBuffer(poller);
    }
  }

  /** From now on, solutions come in groups that share none. The caller ends each group. */
  GroupBuffer startGroups() {
    groups = insertion.newGroupBuffer(poller);
    return groups;
  }

  /** A head without arguments needs only one solution. */
  @Override
  public boolean accept(int[] tuple) {
    if (groups != null) {
      groups.add(tuple);
    } else if (isBuffered) {
      Objects.requireNonNull(buffer).add(tuple);
    } else if (target.add(tuple)) {
      poller.countAtoms(1);
    }
    return tuple.length == 0;
  }

  void flush() {
    if (isBuffered) {
      Objects.requireNonNull(buffer).flush();
    }
  }
}
