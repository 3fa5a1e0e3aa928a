package dev.haltlog.evaluator.internal.plan;

import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * A second way to get the solutions of a nested pipeline that runs for many inputs: its goals
 * without the inputs are evaluated once into a sorted table, which each run then searches. The
 * table may cost more than it saves, so the choice is left to the run.
 *
 * @param rows pipelines that read no input, one for each of the step's. Their results are the
 *     table's columns: one for each key, one for each range, and then the results of the nested
 *     pipeline.
 * @param prelude computes, from the inputs, further registers for the search
 * @param keys the input registers that the first columns must equal
 * @param ranges the bounds on the next columns, of which there are at most two
 * @param weight null unless the table's last column is only an operand of the result
 */
public record Tabulation(
    List<Pipeline> rows,
    Pipeline prelude,
    List<Integer> keys,
    List<ColumnRange> ranges,
    @Nullable Weight weight) {
  /**
   * A result that is linear in one register or, if it is a distance, the absolute value of such a
   * term.
   */
  public record Weight(int operand, Expression value, boolean isDistance) {}

  /** The registers that a search of the table reads. */
  public List<Integer> reads() {
    List<Integer> searched =
        new Pipeline(prelude.steps(), keys.appendAll(ranges.flatMap(ColumnRange::reads))).reads();
    return weight == null
        ? searched
        : searched.appendAll(weight.value.reads().removeAll(weight.operand));
  }

  boolean isSearchedLike(Tabulation other) {
    return prelude.equals(other.prelude) && keys.equals(other.keys) && ranges.equals(other.ranges);
  }

  /** The number of the table's columns. */
  public int width() {
    return rows.head().results().size();
  }

  /** The steps that fill the table. */
  public List<Step> steps() {
    return rows.flatMap(Pipeline::steps);
  }
}
