package dev.haltlog.evaluator.internal.plan;

import io.vavr.collection.List;

/**
 * A second way to get the solutions of a nested pipeline that runs for many inputs: its goals
 * without the inputs are evaluated once into a sorted table, which each run then searches. The
 * table may cost more than it saves, so the choice is left to the run.
 *
 * @param rows reads no input. Its results are the table's columns: one for each key, one for each
 *     range, and then the results of the nested pipeline.
 * @param keys the input registers that the first columns must equal
 * @param ranges the bounds on the next columns, of which there are at most two
 */
public record Tabulation(Pipeline rows, List<Integer> keys, List<ColumnRange> ranges) {
  /** The registers that a search of the table reads. */
  public List<Integer> reads() {
    return keys.appendAll(ranges.flatMap(ColumnRange::reads));
  }
}
