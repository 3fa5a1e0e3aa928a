package dev.haltlog.jdbc.internal.operator;

/** The frame clause of a window, without the values of its offsets. */
public record WindowFrame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
  /** What an offset counts: rows, a difference of the sort key, or groups of peers. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** Where a frame starts or ends, from first to last. */
  public enum Bound {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING;

    public boolean hasOffset() {
      return this == PRECEDING || this == FOLLOWING;
    }
  }

  /** What EXCLUDE takes out of a frame. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }
}
