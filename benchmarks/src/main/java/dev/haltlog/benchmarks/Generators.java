package dev.haltlog.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The generators of the workloads' graphs and tables. */
final class Generators {
  private Generators() {}

  /**
   * Adds a graph in which each node has {@code degree} edges to random nodes of its own region, a
   * block of {@code region} consecutive nodes.
   */
  static void graph(GeneratedFacts facts, int nodes, int degree, int region) {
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
  static void statements(GeneratedFacts facts, int variables) {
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
  static void ontology(GeneratedFacts facts, int classes) {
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

  /** A number of up to 30 bits. No two nodes below 2^30 get the same, as the factor is odd. */
  static int scattered(int node) {
    return ((node + 1) * 663_608_943) & ((1 << 30) - 1);
  }

  /** Adds a random graph whose nodes have {@link #scattered} numbers. */
  static void sparseGraph(GeneratedFacts facts, String predicate, int nodes, int degree) {
    for (int edge = 0; edge < nodes * degree; edge++) {
      facts.add(predicate, scattered(edge / degree), scattered(facts.randomBelow(nodes)));
    }
  }

  /** Adds a graph in regions of 4,000 nodes, whose edges lead upward and favour the low nodes. */
  static void skewedGraph(GeneratedFacts facts, int nodes) {
    for (int edge = 0; edge < nodes * 25; edge++) {
      int region = facts.randomBelow(nodes / 4000) * 4000;
      int one = facts.randomBelow(facts.randomBelow(facts.randomBelow(4000)));
      int other = facts.randomBelow(facts.randomBelow(4000));
      if (one != other) {
        facts.add("edge", region + Math.min(one, other), region + Math.max(one, other));
      }
    }
  }

  /** Adds users with two roles each, a hierarchy of roles, and rights on a tree of files. */
  static void rights(GeneratedFacts facts, int users) {
    int roles = 1500;
    int files = 150_000;
    List<String> rights = List.of("view", "edit", "share");
    for (int i = 0; i < 2 * users; i++) {
      facts.add("assigned", "user" + i / 2, "role" + facts.randomBelow(roles));
    }
    for (int role = 1; role < roles; role++) {
      facts.add("includes", "role" + role, "role" + role / 8);
      for (String right : rights) {
        facts.add("allowed", "role" + role, "file" + (1000 + facts.randomBelow(9000)), right);
      }
    }
    for (int file = 1; file < files; file++) {
      facts.add("inside", "file" + file, "file" + file / 5);
      if (facts.randomBelow(50) == 0) {
        facts.add("locked", "file" + file, "edit");
      }
    }
  }

  /** Adds telephone calls, twelve for each telephone on average. */
  static void calls(GeneratedFacts facts, int calls) {
    int phones = calls / 12;
    IntStream.range(0, phones).forEach(it -> facts.add("phone", "phone" + it));
    for (int id = 0; id < calls; id++) {
      String mast = "mast" + facts.randomBelow(5000);
      facts.add("call", id, "phone" + facts.randomBelow(phones), mast, facts.randomBelow(900));
    }
  }

  /** Adds a ring of states with {@link #scattered} numbers, every third with a second way on. */
  static void automaton(GeneratedFacts facts, int states) {
    facts.add("initial", scattered(0));
    for (int state = 0; state < states; state++) {
      facts.add("step", scattered(state), scattered((state + 1) % states));
      if (state % 3 == 0) {
        facts.add("step", scattered(state), scattered(facts.randomBelow(states)));
      }
    }
  }

  /** Adds a week's flights, fifty from each airport, with their times in seconds. */
  static void flights(GeneratedFacts facts, int airports) {
    for (int flight = 0; flight < 50 * airports; flight++) {
      int leaves = facts.randomBelow(7 * 86_400);
      facts.add(
          "flight",
          "airport" + flight / 50,
          "airport" + facts.randomBelow(airports),
          leaves,
          leaves + 3600 + facts.randomBelow(30_000),
          3000 + facts.randomBelow(90_000));
    }
  }
}
