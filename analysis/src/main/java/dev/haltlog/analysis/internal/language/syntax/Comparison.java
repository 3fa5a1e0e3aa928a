package dev.haltlog.analysis.internal.language.syntax;

/** A comparison operator. */
public enum Comparison {
  EQUAL("="),
  UNEQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">=");

  private final String symbol;

  Comparison(String symbol) {
    this.symbol = symbol;
  }

  /** Whether this is one of {@code < <= > >=}, which never hold of {@code #null}. */
  public boolean isOrdering() {
    return this != EQUAL && this != UNEQUAL;
  }

  /** The operator that says the same with the two sides swapped. */
  public Comparison mirror() {
    return switch (this) {
      case EQUAL, UNEQUAL -> this;
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
    };
  }

  /** Whether it holds of two sides that a comparator ranks as {@code order}. */
  public boolean holds(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case UNEQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
    };
  }

  @Override
  public String toString() {
    return symbol;
  }
}
