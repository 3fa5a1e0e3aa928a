package dev.haltlog.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The input of a workload, while a generator collects it. The random numbers have a fixed seed, so
 * every run gets the same facts.
 */
final class GeneratedFacts {
  private final Random random = new Random(1);
  private final Map<String, StringBuilder> files = new TreeMap<>();

  /** A random number from 0 up to the bound, exclusive; 0 if the bound is not positive. */
  int randomBelow(int bound) {
    return random.nextInt(Math.max(1, bound));
  }

  void add(String predicate, Object... cells) {
    files
        .computeIfAbsent(predicate, unused -> new StringBuilder())
        .append(
            Arrays.stream(cells).map(Object::toString).collect(Collectors.joining("\t", "", "\n")));
  }

  /** Writes one {@code .facts} file for each predicate. */
  void write(Path directory) throws IOException {
    for (Map.Entry<String, StringBuilder> file : files.entrySet()) {
      Files.writeString(directory.resolve(file.getKey() + ".facts"), file.getValue());
    }
  }

  /** The same facts in clingo's syntax, with names as strings. */
  String asProgramText() {
    StringBuilder rules = new StringBuilder();
    files.forEach(
        (predicate, rows) ->
            rows.toString()
                .lines()
                .forEach(
                    row ->
                        rules
                            .append(predicate)
                            .append('(')
                            .append(row.replaceAll("([a-z]\\w*)", "\"$1\"").replace('\t', ','))
                            .append(").\n")));
    return rules.toString();
  }
}
