package dev.haltlog.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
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
  SPARSE_CLOSURE,
  WEB_CRAWL,
  ACCESS_RIGHTS,
  CALL_LOG,
  FOUR_CLIQUES,
  EDIT_DISTANCE,
  KNAPSACK,
  MODEL_CHECKING,
  ITINERARIES,
  SUGGESTIONS,
  FORMULAS,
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
      case CLOSURE -> Generators.graph(facts, (int) (3500 * side), 15, Integer.MAX_VALUE);
      case SAME_GENERATION -> Generators.graph(facts, (int) (3300 * side), 3, Integer.MAX_VALUE);
      case POINTS_TO -> Generators.statements(facts, (int) (300_000 * scale));
      case ONTOLOGY -> Generators.ontology(facts, (int) (20_000 * scale));
      case BUBBLE_SORT ->
          IntStream.rangeClosed(1, (int) (2500 * side))
              .forEach(it -> facts.add("item", it, facts.randomBelow(1_000_000)));
      case ROUTES -> {
        Generators.graph(facts, 50_000, 4, Integer.MAX_VALUE);
        IntStream.range(0, (int) Math.ceil(30 * scale)).forEach(it -> facts.add("start", it));
      }
      case REACH_REPORT -> Generators.graph(facts, (int) (48_000 * scale), 2, 400);
      case SPARSE_CLOSURE -> Generators.sparseGraph(facts, "edge", (int) (3500 * side), 15);
      case WEB_CRAWL -> {
        Generators.sparseGraph(facts, "link", (int) (1_500_000 * scale), 5);
        facts.add("seed", Generators.scattered(0));
      }
      case ACCESS_RIGHTS -> Generators.rights(facts, (int) (50_000 * scale));
      case CALL_LOG -> Generators.calls(facts, (int) (3_000_000 * scale));
      case FOUR_CLIQUES -> Generators.skewedGraph(facts, (int) (20_000 * scale));
      case EDIT_DISTANCE -> {
        for (int place = 1; place <= 2200 * side; place++) {
          facts.add("first", place, facts.randomBelow(4));
          facts.add("second", place, facts.randomBelow(4));
        }
      }
      case KNAPSACK -> {
        facts.add("capacity", 4000);
        for (int item = 1; item <= 2000 * scale; item++) {
          facts.add("item", item, 1 + facts.randomBelow(200), 1 + facts.randomBelow(1000));
        }
      }
      case MODEL_CHECKING -> Generators.automaton(facts, (int) (14 * Math.pow(scale, 1 / 6.0)));
      case ITINERARIES -> Generators.flights(facts, (int) (500 * scale));
      case SUGGESTIONS -> {
        int people = (int) (60_000 * scale);
        Generators.graph(facts, people, 10, 3000);
        IntStream.range(0, people).forEach(it -> facts.add("lives", it, facts.randomBelow(20)));
      }
      case FORMULAS -> {
        IntStream.range(0, (int) (6 * Math.pow(scale, 0.15)))
            .forEach(it -> facts.add("variable", it));
        facts.add("limit", 10);
      }
      case MANY_RULES -> IntStream.range(0, 4).forEach(it -> facts.add("edge", it, (it + 1) % 4));
    }
    return facts;
  }
}
