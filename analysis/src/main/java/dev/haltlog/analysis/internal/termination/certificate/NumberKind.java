package dev.haltlog.analysis.internal.termination.certificate;

/** What is known of a value, from the most to the least. */
public enum NumberKind {
  INTEGER,
  NUMBER,
  ANY;

  public boolean implies(NumberKind other) {
    return compareTo(other) <= 0;
  }

  public NumberKind and(NumberKind other) {
    return implies(other) ? this : other;
  }

  public NumberKind or(NumberKind other) {
    return implies(other) ? other : this;
  }
}
