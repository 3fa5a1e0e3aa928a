package dev.haltlog.analysis.internal.language.syntax;

/** What an {@link Operation} does. Precedence is clingo's; a higher one binds tighter. */
public enum Operator {
  POOL(";", 0),
  INTERVAL("..", 1),
  XOR("^", 2),
  OR("?", 3),
  AND("&", 4),
  ADD("+", 5),
  SUBTRACT("-", 5),
  MULTIPLY("*", 6),
  QUOTIENT("/", 6),
  REMAINDER("\\", 6),
  POWER("**", 7),
  NEGATE("-", 8),
  COMPLEMENT("~", 8),
  ABSOLUTE("|", 9),
  DIVIDE("@divide", 9);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  public int precedence() {
    return precedence;
  }

  public boolean isPrefix() {
    return this == NEGATE || this == COMPLEMENT;
  }

  /** Whether it has one result, unlike a pool or an interval. */
  public boolean isArithmetic() {
    return this != POOL && this != INTERVAL;
  }
}
