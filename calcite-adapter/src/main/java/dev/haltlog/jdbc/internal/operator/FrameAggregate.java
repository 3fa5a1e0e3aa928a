package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.operator.WindowPartition.RowRange;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate over the frames of one partition. A frame that only grows at its end continues the
 * one before. Any other is put together from a segment tree, so a wide sliding frame costs little.
 */
final class FrameAggregate {
  private static final int FANOUT = 16;

  private final AggregateSpec function;
  private final List<Object[]> rows;
  private final RunContext context;
  private final Supplier<Accumulator> accumulators;

  /** By their ranges, whose lengths are powers of {@link #FANOUT}. Each is made when first used. */
  private final Map<RowRange, Accumulator> segments = new HashMap<>();

  private Accumulator current;
  private List<RowRange> currentFrame = List.of();
  private @Nullable Object currentResult;

  FrameAggregate(AggregateSpec function, List<Object[]> rows, RunContext context) {
    this.function = function;
    this.rows = rows;
    this.context = context;
    this.accumulators = function.accumulators(context);
    this.current = accumulators.get();
    this.currentResult = current.result();
  }

  @Nullable Object over(List<RowRange> frame) {
    if (frame.equals(currentFrame)) {
      return currentResult;
    }
    if (frame.size() == 1
        && currentFrame.size() == 1
        && frame.get(0).start() == currentFrame.get(0).start()
        && frame.get(0).end() > currentFrame.get(0).end()) {
      add(current, currentFrame.get(0).end(), frame.get(0).end(), 1);
    } else {
      current = accumulators.get();
      frame.forEach(it -> add(current, it.start(), it.end(), Integer.MAX_VALUE));
    }
    currentFrame = frame;
    currentResult = current.result();
    return currentResult;
  }

  /**
   * Adds the rows from {@code start} to before {@code end}. At each row it takes the longest
   * segment that starts there, fits in the range and has at most {@code maxSegment} rows.
   */
  private void add(Accumulator target, int start, int end, int maxSegment) {
    for (int row = start; row < end; ) {
      context.step();
      int length = 1;
      while (length <= Math.min(maxSegment, end - row) / FANOUT && row % (length * FANOUT) == 0) {
        length *= FANOUT;
      }
      if (length > 1 && target instanceof Accumulator.Mergeable mergeable) {
        mergeable.merge(segment(new RowRange(row, row + length)));
        row += length;
      } else {
        if (function.admits(rows.get(row))) {
          target.add(rows.get(row));
        }
        row++;
      }
    }
  }

  private Accumulator segment(RowRange range) {
    Accumulator segment = segments.get(range);
    if (segment == null) {
      segment = accumulators.get();
      add(segment, range.start(), range.end(), (range.end() - range.start()) / FANOUT);
      segments.put(range, segment);
    }
    return segment;
  }
}
