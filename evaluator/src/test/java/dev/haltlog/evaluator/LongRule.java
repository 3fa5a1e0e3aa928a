package dev.haltlog.evaluator;

import static java.util.stream.Collectors.joining;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rules that are long in each of the ways that a rule can be. Over {@link #FACTS}, each derives
 * {@code p(2)}, {@code p(3)} and no other atom of {@code p/1}.
 */
public enum LongRule {
  LONG_SUMS("p(X) :- n(X), " + list(40, i -> join(60, "+", j -> "X") + " > " + (60 + i))),
  ONE_SUM("p(X) :- n(X), " + join(900, "+", i -> "X") + " > 900"),
  PRODUCT("p(X) :- n(X), X*" + join(900, "*", i -> "1") + " > 1"),
  COMPARISONS("p(X) :- n(X), " + list(1000, i -> "X != " + (1 - i))),
  NEGATIONS("p(X) :- n(X), " + list(400, i -> "not low(X+" + i + ")")),
  ASSIGNMENTS(
      "p(X0) :- n(X0), " + list(400, i -> "X" + (i + 1) + " = X" + i + "+1") + ", X400>401"),
  ATOMS("p(X0) :- " + list(300, i -> "swap(X" + i + ",X" + (i + 1) + ")")),
  CALLS("d(X,Y) :- swap(X,Y). p(X0) :- " + list(300, i -> "d(X" + i + ",X" + (i + 1) + ")")),
  RECURSIVE_ATOMS(
      "p(2). r(X,Y) :- p(X), swap(X,Y). p(Y) :- r(_,Y). p(X0) :- "
          + list(300, i -> "r(X" + i + ",X" + (i + 1) + ")")),
  INTERVALS("p(X0) :- X0 = 2..3, " + list(200, i -> "X" + (i + 1) + " = X" + i + "..X" + i)),
  AGGREGATES("p(X) :- n(X), " + list(100, i -> "#count{Y : n(Y), Y < X+" + i + "} > 0")),
  WIDE_ATOMS(
      "w(%s) :- n(X). p(X0) :- w(%s), X399 > 400"
          .formatted(list(400, i -> "X+" + i), list(400, i -> "X" + i))),
  DEEP_TERMS(
      "d(%1$s) :- n(X). p(X) :- d(%1$s), X > 1"
          .formatted("f(".repeat(400) + "X" + ")".repeat(400))),
  LISTS(
      "l([%s]) :- n(X). p(X0) :- l([%s]), X299 > 300"
          .formatted(list(300, i -> "X+" + i), list(300, i -> "X" + i)));

  public static final String FACTS = "n(1..3). low(1). swap(2,3). swap(3,2). #show p/1.";

  private final String text;

  LongRule(String text) {
    this.text = text + ".";
  }

  public String text() {
    return text;
  }

  static String list(int count, IntFunction<String> item) {
    return join(count, ",", item);
  }

  static String join(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(separator));
  }
}
