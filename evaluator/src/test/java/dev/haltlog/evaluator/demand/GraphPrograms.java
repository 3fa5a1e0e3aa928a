package dev.haltlog.evaluator.demand;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Random stratified programs over a small graph, in which demand passes through negation and
 * aggregates.
 */
public final class GraphPrograms {
  static final int NODES = 5;
  static final int PREDICATES = 4;

  private final Random random;

  public GraphPrograms(long seed) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** One statement a line. The predicate p0 is the graph, and each other reads those before it. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (int edge = 0; edge < 7; edge++) {
      lines.add("p" + (edge == 0 ? 1 : 0) + "(" + node() + "," + node() + ").");
    }
    for (int level = 1; level <= PREDICATES; level++) {
      for (int rule = 0; rule < 2 + random.nextInt(2); rule++) {
        lines.add(rule(level, rule == 0 ? level : level + 1));
      }
    }
    return lines;
  }

  int node() {
    return random.nextInt(NODES);
  }

  private String rule(int level, int below) {
    List<String> body =
        new ArrayList<>(
            List.of(atom(below, pick("X,Y", "Y,X")), atom(below, pick("Y,Z", "Z,Y", "Z,X"))));
    String last = "Z";
    for (int tests = random.nextInt(3); tests > 0; tests--) {
      String pair = pick("X,Z", "Z,Y", "Y,X", "Z,Z");
      String inner =
          atom(level, pick("X,W", "W,Z", "Y,W")) + pick("", "", ", not " + atom(level, "W,X"));
      String test =
          pick(
              "not " + atom(level, pair),
              "not " + atom(level, pair),
              "not " + atom(level, pick("Z,_", "_,Y")),
              "X != Z",
              "Y+1 <= Z*2",
              "#count{ W : " + inner + " } < 2",
              atom(level, "W,Y") + " : " + inner,
              "N = #count{ W : " + inner + " }");
      // A count that comes back into its own recursion would have no proof.
      last = test.startsWith("N") && below == level ? "N" : last;
      body.add(test);
    }
    Collections.shuffle(body, random);
    return "p"
        + level
        + "("
        + pick("X,", "X,", "Y,")
        + last
        + ") :- "
        + String.join("; ", body)
        + ".";
  }

  private String atom(int below, String arguments) {
    return "p" + Math.max(random.nextInt(below), random.nextInt(below)) + "(" + arguments + ")";
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
