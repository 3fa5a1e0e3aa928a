package dev.haltlog.analysis.internal.termination.certificate;

/** Whether a value is known to be an integer or a number. Each kind implies those after it. */
public enum NumberKind {
  INTEGER,
  NUMBER,
  ANY;

  public boolean implies(NumberKind other) {
    return compareTo(other) <= 0;
  }

  /** The kind of a value that has both kinds. */
  public NumberKind and(NumberKind other) {
    return implies(other) ? this : other;
  }

  /** The kind of a value that has one of the two kinds. */
  public NumberKind or(NumberKind other) {
    return implies(other) ? other : this;
  }
}
