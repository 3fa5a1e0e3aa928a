package dev.haltlog.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A benchmark program with the generator of its input. The size of the model is about proportional
 * to the scale.
 */
enum Workload {
  CLOSURE,
  SAME_GENERATION,
  POINTS_TO,
  ONTOLOGY,
  BUBBLE_SORT,
  ROUTES,
  REACH_REPORT,
  MANY_RULES;

  private static final Path PROGRAMS = Path.of("benchmarks", "programs");

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Path souffleProgram() {
    return PROGRAMS.resolve(this + ".dl");
  }

  String program(double scale) throws IOException {
    if (this != MANY_RULES) {
      return Files.readString(PROGRAMS.resolve(this + ".lp"));
    }
    int layers = (int) (20_000 * scale);
    StringBuilder rules = new StringBuilder("p0(X,Y) :- edge(X,Y).\n#show p" + layers + "/2.\n");
    for (int i = 1; i <= layers; i++) {
      rules.append(
          "p%d(Y,X) :- p%d(X,Y).\np%1$d(X,Z) :- p%1$d(X,Y), edge(Y,Z).\n".formatted(i, i - 1));
    }
    return rules.toString();
  }

  GeneratedFacts facts(double scale) {
    GeneratedFacts facts = new GeneratedFacts();
    double side = Math.sqrt(scale);
    switch (this) {
      case CLOSURE -> graph(facts, (int) (3500 * side), 15, Integer.MAX_VALUE);
      case SAME_GENERATION -> graph(facts, (int) (3300 * side), 3, Integer.MAX_VALUE);
      case POINTS_TO -> statements(facts, (int) (300_000 * scale));
      case ONTOLOGY -> ontology(facts, (int) (20_000 * scale));
      case BUBBLE_SORT ->
          IntStream.rangeClosed(1, (int) (2500 * side))
              .forEach(it -> facts.add("item", it, facts.randomBelow(1_000_000)));
      case ROUTES -> {
        graph(facts, 50_000, 4, Integer.MAX_VALUE);
        IntStream.range(0, (int) Math.ceil(30 * scale)).forEach(it -> facts.add("start", it));
      }
      case REACH_REPORT -> graph(facts, (int) (48_000 * scale), 2, 400);
      case MANY_RULES -> IntStream.range(0, 4).forEach(it -> facts.add("edge", it, (it + 1) % 4));
    }
    return facts;
  }

  /**
   * Adds a graph in which each node has {@code degree} edges to random nodes of its own region, a
   * block of {@code region} consecutive nodes.
   */
  private static void graph(GeneratedFacts facts, int nodes, int degree, int region) {
    for (int node = 0; node < nodes; node++) {
      for (int edge = 0; edge < degree; edge++) {
        facts.add("edge", node, node - node % region + facts.randomBelow(Math.min(region, nodes)));
      }
    }
  }

  /**
   * Adds the pointer statements of a program for the points-to analysis. Each relates two variables
   * of the same module of a hundred.
   */
  private static void statements(GeneratedFacts facts, int variables) {
    new TreeMap<>(Map.of("address", 0.4, "assign", 0.8, "load", 0.3, "store", 0.2))
        .forEach(
            (kind, share) -> {
              for (int i = 0; i < variables * share; i++) {
                int variable = facts.randomBelow(variables);
                facts.add(kind, variable, variable - variable % 100 + facts.randomBelow(100));
              }
            });
  }

  /**
   * Adds class hierarchies of 2,000 classes each. Every third class is defined as the intersection
   * of its parent and an existential restriction.
   */
  private static void ontology(GeneratedFacts facts, int classes) {
    for (int role = 0; role < 30; role++) {
      facts.add("subProp", "r" + role, "r" + role);
      facts.add("subProp", "r" + role, "r" + role / 4);
    }
    for (int id = 0; id < classes; id++) {
      int root = id - id % 2000;
      String name = "class" + id;
      String parent = "class" + (root + (id - root) * 2 / 3 - facts.randomBelow((id - root) / 3));
      facts.add("isMainClass", name);
      facts.add("subClassOf", name, id % 3 == 0 ? "both" + id : parent);
      if (id % 3 == 0) {
        facts.add("conj", "both" + id, parent, "some" + id);
        facts.add(
            "exists",
            "some" + id,
            "r" + facts.randomBelow(30),
            "class" + (root + facts.randomBelow(Math.min(2000, classes - root))));
        facts.add("isSubClass", "both" + id);
        facts.add("isSubClass", "some" + id);
        facts.add("subClassOf", "both" + id, name);
      }
    }
  }
}
