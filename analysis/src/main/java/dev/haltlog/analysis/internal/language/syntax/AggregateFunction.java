package dev.haltlog.analysis.internal.language.syntax;

/** What an aggregate computes from its set of tuples. */
public enum AggregateFunction {
  COUNT("#count"),
  SUM("#sum"),
  SUM_POSITIVE("#sum+"),
  MIN("#min"),
  MAX("#max");

  private final String keyword;

  AggregateFunction(String keyword) {
    this.keyword = keyword;
  }

  /**
   * Whether this function is a sum that includes such a weight: {@code #sum+} skips negative ones.
   */
  public boolean adds(Numeral weight) {
    return this == SUM || (this == SUM_POSITIVE && weight.value().signum() >= 0);
  }

  @Override
  public String toString() {
    return keyword;
  }
}
