package dev.haltlog.benchmarks;

import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code benchmarks/run}. It times each workload as a whole process, and prints a table
 * in Markdown. It must run in the project's root.
 */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    description = "Time Haltlog, whole process, beside souffle and gringo where they are on PATH.")
public final class Benchmarks implements Callable<Integer> {
  /**
   * The body of a rule. In the benchmark programs, a comma with a space after it only ever
   * separates literals.
   */
  private static final Pattern BODY = Pattern.compile("(?m)(?<=:- ).*(?=\\.$)");

  @Parameters(paramLabel = "WORKLOAD", description = "By default all of: ${COMPLETION-CANDIDATES}.")
  List<Workload> workloads = new ArrayList<>();

  @Option(names = "--scale", description = "The size of the models, relative to the usual one.")
  double scale = 1;

  @Option(names = "--runs", description = "Report the median of this many runs (3).")
  int runs = 3;

  @Option(names = "--shuffle", paramLabel = "SEED", description = "Shuffle the body of each rule.")
  @Nullable Long shuffle;

  @Option(
      names = "--skip",
      split = ",",
      paramLabel = "PEER",
      description = "Leave out souffle, gringo or clingo.")
  List<String> skipped = new ArrayList<>();

  @Option(
      names = "--embedded",
      description = "Time queries, scans and inserts on the closure instead.")
  boolean embedded;

  @Option(
      names = "--models",
      description = "Time searches for stable models instead, beside clingo.")
  boolean models;

  @Option(
      names = "--shapes",
      description = "Time the programs in benchmarks/shapes at two sizes instead.")
  boolean shapes;

  /** For each workload so far, Soufflé's time over Haltlog's. */
  private final List<Double> speedUps = new ArrayList<>();

  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    if (models) {
      SearchTimes.print(runs, Peers.isOnPath("clingo") && !skipped.contains("clingo"));
      return 0;
    }
    if (shapes) {
      ShapeTimes.print(runs, scale);
      return 0;
    }
    if (embedded) {
      EmbeddedTimes.print(closure());
      return 0;
    }
    List<String> peers =
        Stream.of("souffle", "gringo")
            .filter(it -> Peers.isOnPath(it) && !skipped.contains(it))
            .toList();
    System.out.println(
        "| Workload | Shown atoms | Haltlog s | MB |"
            + peers.stream().map(it -> " " + it + " s | MB |").collect(Collectors.joining()));
    System.out.println("|---" + "|--:".repeat(3 + 2 * peers.size()) + "|");
    for (Workload workload : workloads.isEmpty() ? List.of(Workload.values()) : workloads) {
      System.out.println(row(workload, peers));
    }
    if (!speedUps.isEmpty()) {
      System.out.printf(
          Locale.ROOT,
          "%nSpeed-up over Soufflé: geometric mean %.2f, worst %.2f, best %.2f%n",
          Math.exp(speedUps.stream().mapToDouble(Math::log).average().orElseThrow()),
          Collections.min(speedUps),
          Collections.max(speedUps));
    }
    return 0;
  }

  private Program closure() throws IOException {
    Path data = directory(Workload.CLOSURE);
    Workload.CLOSURE.facts(scale).write(data);
    return Program.parse(Workload.CLOSURE.program(scale)).withFactsFrom(data);
  }

  static Path directory(Object name) throws IOException {
    return Files.createDirectories(Path.of("benchmarks", "target", "work", name.toString()));
  }

  private String row(Workload workload, List<String> peers)
      throws IOException, InterruptedException {
    Path data = directory(workload);
    GeneratedFacts facts = workload.facts(scale);
    facts.write(data);
    String program = shuffled(workload.program(scale));
    Path file = Files.writeString(data.resolve("program.lp"), program);
    Timing haltlog =
        Timing.of(
            runs,
            data,
            List.of("./haltlog", "run", file.toString(), "--facts", data.toString(), "--count"));
    long atoms = haltlog.counts().values().stream().mapToLong(it -> it).sum();
    StringBuilder row =
        new StringBuilder(
            String.format(Locale.ROOT, "| %s | %,d | %s |", workload, atoms, haltlog));
    if (peers.contains("souffle")) {
      Timing souffle =
          Files.exists(workload.souffleProgram()) ? Peers.souffle(workload, data, runs) : null;
      if (souffle != null && !souffle.counts().equals(haltlog.counts())) {
        throw new IllegalStateException(
            workload
                + ": Haltlog counts "
                + haltlog.counts()
                + ", but Soufflé "
                + souffle.counts());
      }
      if (souffle != null) {
        speedUps.add(souffle.seconds() / haltlog.seconds());
      }
      row.append(souffle == null ? " | |" : " " + souffle + " |");
    }
    return row + (peers.contains("gringo") ? " " + Peers.gringo(program, facts, data) + " |" : "");
  }

  private String shuffled(String program) {
    if (shuffle == null) {
      return program;
    }
    Random random = new Random(shuffle);
    return BODY.matcher(program)
        .replaceAll(
            body -> {
              List<String> literals = Arrays.asList(body.group().split(", ", -1));
              Collections.shuffle(literals, random);
              return Matcher.quoteReplacement(String.join(", ", literals));
            });
  }
}
