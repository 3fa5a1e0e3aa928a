package dev.haltlog.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Times searches for stable models, whole process, and prints a table in Markdown. */
final class SearchTimes {
  private static final int NODES_TO_COLOUR = 1000;
  private static final int EDGES_TO_COLOUR = 3000;
  private static final int NODES_TO_VISIT = 60;
  private static final int EXTRA_ARCS_PER_NODE = 4;

  private SearchTimes() {}

  static void print(int runs, boolean withClingo) throws IOException, InterruptedException {
    System.out.println(
        "| Search | Models | Haltlog s | MB |" + (withClingo ? " clingo s | MB | Ratio |" : ""));
    System.out.println("|---" + "|--:".repeat(withClingo ? 6 : 3) + "|");
    row("queens", new GeneratedFacts(), 0, runs, withClingo);
    row("colouring", plantedColouring(), 1, runs, withClingo);
    row("hamiltonian", plantedCycle(), 1, runs, withClingo);
  }

  /**
   * A random graph that has a 4-colouring: each node gets a hidden colour, and no edge joins two of
   * the same.
   */
  private static GeneratedFacts plantedColouring() {
    GeneratedFacts facts = new GeneratedFacts();
    int[] hidden = IntStream.generate(() -> facts.randomBelow(4)).limit(NODES_TO_COLOUR).toArray();
    IntStream.range(0, NODES_TO_COLOUR).forEach(it -> facts.add("node", it));
    for (int edges = 0; edges < EDGES_TO_COLOUR; ) {
      int from = facts.randomBelow(NODES_TO_COLOUR);
      int to = facts.randomBelow(NODES_TO_COLOUR);
      if (hidden[from] != hidden[to]) {
        facts.add("edge", from, to);
        edges++;
      }
    }
    return facts;
  }

  /**
   * A random graph that has a Hamiltonian cycle: a hidden tour, and further arcs from each node.
   */
  private static GeneratedFacts plantedCycle() {
    GeneratedFacts facts = new GeneratedFacts();
    List<Integer> tour = new ArrayList<>(IntStream.range(0, NODES_TO_VISIT).boxed().toList());
    Collections.shuffle(tour, new Random(1));
    for (int place = 0; place < NODES_TO_VISIT; place++) {
      facts.add("node", tour.get(place));
      facts.add("arc", tour.get(place), tour.get((place + 1) % NODES_TO_VISIT));
      for (int arc = 0; arc < EXTRA_ARCS_PER_NODE; arc++) {
        facts.add("arc", tour.get(place), facts.randomBelow(NODES_TO_VISIT));
      }
    }
    return facts;
  }

  private static void row(
      String name, GeneratedFacts facts, int models, int runs, boolean withClingo)
      throws IOException, InterruptedException {
    Path data = Benchmarks.directory(name);
    String rules = Files.readString(Path.of("benchmarks", "programs", name + ".lp"));
    String file =
        Files.writeString(data.resolve("program.lp"), rules + facts.asProgramText()).toString();
    Timing haltlog = Timing.of(runs, data, List.of("./haltlog", "run", file, "--models=" + models));
    long found = haltlog.output().lines().filter(it -> it.startsWith("% model")).count();
    String row = "| " + name + " | " + found + " | " + haltlog + " |";
    if (withClingo) {
      Timing clingo = Timing.of(runs, data, List.of("clingo", file, "--models=" + models));
      if (clingo.output().lines().filter(it -> it.startsWith("Answer:")).count() != found) {
        throw new IllegalStateException(name + ": clingo finds another number of models");
      }
      row +=
          String.format(Locale.ROOT, " %s | %.0f |", clingo, haltlog.seconds() / clingo.seconds());
    }
    System.out.println(row);
  }
}
