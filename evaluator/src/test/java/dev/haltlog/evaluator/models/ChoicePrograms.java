package dev.haltlog.evaluator.models;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes small random programs with choices, disjunctions, aggregates, conditions and costs. */
final class ChoicePrograms {
  private final Random random;

  /**
   * The level of the current rule's head. Aggregates and conditions mostly read predicates of lower
   * levels, so that few are recursive.
   */
  private int level;

  ChoicePrograms(long seed) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  String program() {
    StringBuilder text = new StringBuilder("d(1..2). e(1,2). e(2,1). e(2,2). { a(1..2) }.\n");
    for (int rules = 2 + random.nextInt(6); rules > 0; rules--) {
      level = 1 + random.nextInt(3);
      text.append(rule()).append('\n');
    }
    return text + pick("", "", "", "#show b/1. #show f(X) : c(X), not a(X).");
  }

  private String rule() {
    String body =
        "d(X)"
            + Stream.generate(() -> "; " + literal())
                .limit(random.nextInt(3))
                .collect(Collectors.joining());
    return switch (random.nextInt(14)) {
      case 0 -> ":- " + body + "; " + literal() + "; " + signedAtom("X", 4) + ".";
      case 1 ->
          ":~ "
              + body
              + "; "
              + signedAtom("X", 4)
              + ". ["
              + weight("X")
              + "@"
              + pick("0", "1", "X")
              + pick("", ",X")
              + "]";
      case 2 ->
          pick("#minimize", "#maximize")
              + "{ "
              + weight("X")
              + ",X : d(X), "
              + signedAtom("X", 4)
              + " }.";
      case 3 -> atom(level, pick("1", "2")) + ".";
      case 4 -> "v(X,N) :- " + body + "; N = " + function() + "{ " + elements(4) + " }.";
      case 5 -> "w(f(X),Y) :- " + body + "; e(X,Y); " + atom(level, "Y") + ".";
      default -> derivation(head(), body);
    };
  }

  /** clingo 5.4 can lose a recursive rule with both a conditional disjunct and an aggregate. */
  private String derivation(String head, String body) {
    boolean isRisky = head.contains("|") && head.contains(":") && body.contains("{");
    return head + " :- " + (isRisky ? "d(X); " + signedAtom("X", 4) : body) + ".";
  }

  private String head() {
    String own = atom(level, "X");
    String conditional = atom(level, "Y") + " : " + condition(level);
    return switch (random.nextInt(9)) {
      case 0, 1 -> own + " | " + atom(level, pick("X", "3-X")) + pick("", " | " + atom(level, "1"));
      case 2 -> own + " | " + conditional;
      case 3 ->
          pick("", "", "1 ")
              + "{ "
              + own
              + "; "
              + conditional
              + " }"
              + pick("", " 1", " X", " != 1");
      case 4 ->
          function()
              + "{ "
              + weight("Y")
              + ",Y : "
              + conditional
              + " } "
              + comparison()
              + " "
              + pick("1", "2", "X");
      default -> own;
    };
  }

  private String literal() {
    return switch (random.nextInt(12)) {
      case 0, 1 ->
          pick("", "", "not ")
              + pick("", "", pick("0", "1") + " <= ")
              + function()
              + "{ "
              + elements(level)
              + " } "
              + comparison()
              + " "
              + pick("0", "1", "2", "X", "3", "x");
      case 2 -> pick("1 ", "2 ", "") + "{ " + signedAtom("Y", level) + " : d(Y) }" + pick("", " 1");
      case 3 -> signedAtom("Y", level + 1) + " : " + condition(level);
      case 4 -> pick("Y <= X", "#false") + " : " + condition(level);
      case 5 -> pick("not ", "not not ") + pick("a(_)", "b(_)", "c(_)", "w(f(X),_)");
      default -> signedAtom(pick("X", "X", "3-X", "1"), level + 1);
    };
  }

  private String elements(int below) {
    return Stream.generate(() -> weight("Y") + pick("", ",Y", ",k") + " : " + condition(below))
        .limit(1 + random.nextInt(2))
        .collect(Collectors.joining("; "));
  }

  private String condition(int below) {
    return pick("d(Y)", "e(X,Y)")
        + pick("", "", "", ", d(W), " + signedAtom("W", below))
        + Stream.generate(() -> ", " + signedAtom("Y", below))
            .limit(random.nextInt(3))
            .collect(Collectors.joining());
  }

  /** A positive atom is mostly of a level below the given one. */
  private String signedAtom(String argument, int below) {
    String sign = pick("", "", "", "", "not ", "not ", "not not ");
    return sign
        + atom(
            random.nextInt(sign.isEmpty() && random.nextInt(30) > 0 ? Math.min(4, below) : 4),
            argument);
  }

  private String atom(int of, String argument) {
    return List.of("a", pick("b", "b", "-b"), pick("c", "g"), pick("h", "-a")).get(of)
        + "("
        + argument
        + ")";
  }

  private String weight(String variable) {
    return pick("1", "2", variable, "-" + variable, variable + "-1");
  }

  private String function() {
    return pick("#count", "#sum", "#sum", "#sum+", "#min", "#max");
  }

  private String comparison() {
    return pick("<", "<=", "=", "!=", ">=", ">");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
