package dev.haltlog.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times the rules that a plain nested loop would make quadratic or worse, at two sizes, and prints
 * a table in Markdown. Each program makes its own data, of the size of its constant {@code n}.
 */
final class ShapeTimes {
  private static final Path SHAPES = Path.of("benchmarks", "shapes");
  private static final Pattern SIZE = Pattern.compile("#const n ?= ?(\\d+)\\.");
  private static final int FACTOR = 10;

  private ShapeTimes() {}

  static void print(int runs, double scale) throws IOException, InterruptedException {
    System.out.println("| Shape | n | Seconds | MB | At 10 n | MB | Ratio |");
    System.out.println("|---" + "|--:".repeat(6) + "|");
    List<Path> programs;
    try (Stream<Path> files = Files.list(SHAPES)) {
      programs = files.sorted().toList();
    }
    for (Path program : programs) {
      Matcher size = SIZE.matcher(Files.readString(program));
      if (!size.find()) {
        throw new IOException(program + " has no constant n");
      }
      long n = (long) (Long.parseLong(size.group(1)) * scale);
      Timing small = time(program, n, runs);
      Timing large = time(program, FACTOR * n, runs);
      System.out.printf(
          Locale.ROOT,
          "| %s | %,d | %s | %s | %.1f |%n",
          program.getFileName().toString().replace(".lp", ""),
          n,
          small,
          large,
          large.seconds() / small.seconds());
    }
  }

  private static Timing time(Path program, long n, int runs)
      throws IOException, InterruptedException {
    return Timing.of(
        runs,
        Benchmarks.directory("shapes"),
        List.of("./haltlog", "run", program.toString(), "--const", "n=" + n, "--count"));
  }
}
