package dev.haltlog.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Runs a workload in the engines that Haltlog is compared with. */
final class Peers {
  private Peers() {}

  static boolean isOnPath(String command) {
    return Arrays.stream(
            Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, command)));
  }

  /**
   * Times Soufflé's compiled program, without its compilation, on one thread or on all, whichever
   * is faster in a first run.
   */
  static Timing souffle(Workload workload, Path data, int runs)
      throws IOException, InterruptedException {
    int processors = Runtime.getRuntime().availableProcessors();
    Path binary = data.resolveSibling("souffle-" + workload).toAbsolutePath();
    if (!Files.exists(binary)
        || Files.getLastModifiedTime(binary)
                .compareTo(Files.getLastModifiedTime(workload.souffleProgram()))
            < 0) {
      Timing.of(
          1,
          data,
          List.of(
              "souffle",
              "-j" + processors,
              "-o",
              binary.toString(),
              workload.souffleProgram().toString()));
    }
    List<String> onOne = List.of(binary.toString(), "-j1", "-F", data.toString());
    List<String> onAll = List.of(binary.toString(), "-j" + processors, "-F", data.toString());
    Timing one = Timing.of(1, data, onOne);
    // On tiny rounds, all threads can take many times as long as one, so that trial is cut short.
    Timing all = Timing.within(one.seconds(), data, onAll);
    return all == null ? one.repeated(runs, data, onOne) : all.repeated(runs, data, onAll);
  }

  /**
   * Times gringo, only once since it is slow. It has no syntax for lists, so they are rewritten to
   * {@code cons} and {@code nil}.
   */
  static Timing gringo(String program, GeneratedFacts facts, Path data)
      throws IOException, InterruptedException {
    String plain =
        program
            .replace("[]", "nil")
            .replaceAll("\\[(\\w+)\\]", "[$1|nil]")
            .replaceAll("\\[(\\w+),(\\w+)\\|(\\w+)\\]", "cons($1,cons($2,$3))")
            .replaceAll("\\[(\\w+)\\|(\\w+)\\]", "cons($1,$2)")
            .replaceAll("#show [^.]*\\.", "#show.");
    Path file = Files.writeString(data.resolve("gringo.lp"), plain + facts.asProgramText());
    return Timing.of(1, data, List.of("gringo", "-W", "none", file.toString()));
  }
}
