package dev.haltlog.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run of a command.
 *
 * @param megabytes its peak memory, or 0 where GNU time is missing
 */
record Timing(double seconds, long megabytes, String output) {
  private static final Path GNU_TIME = Path.of("/usr/bin/time");

  /** The run with the median time. */
  static Timing of(int runs, Path scratch, List<String> command)
      throws IOException, InterruptedException {
    return once(scratch, command).repeated(runs, scratch, command);
  }

  /** The run with the median time, among this one and as many more as are missing. */
  Timing repeated(int runs, Path scratch, List<String> command)
      throws IOException, InterruptedException {
    List<Timing> timings = new ArrayList<>(List.of(this));
    while (timings.size() < runs) {
      timings.add(once(scratch, command));
    }
    timings.sort(Comparator.comparing(Timing::seconds));
    return timings.get(runs / 2);
  }

  private static Timing once(Path scratch, List<String> command)
      throws IOException, InterruptedException {
    return Objects.requireNonNull(within(Double.POSITIVE_INFINITY, scratch, command));
  }

  /** One run, or null if it had to be stopped after so many seconds. */
  static @Nullable Timing within(double limit, Path scratch, List<String> command)
      throws IOException, InterruptedException {
    Path memory = scratch.resolve("memory");
    Path output = scratch.resolve("output");
    boolean measured =
        Files.isExecutable(GNU_TIME) && System.getProperty("os.name").equals("Linux");
    List<String> line =
        new ArrayList<>(
            measured
                ? List.of(GNU_TIME.toString(), "-q", "-f", "%M", "-o", memory.toString())
                : List.of());
    line.addAll(command);
    boolean isGringo = command.get(0).equals("gringo");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(line)
            .redirectOutput(
                isGringo
                    ? ProcessBuilder.Redirect.DISCARD
                    : ProcessBuilder.Redirect.to(output.toFile()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (!process.waitFor((long) (limit * 1000), TimeUnit.MILLISECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
      return null;
    }
    int code = process.exitValue();
    double seconds = (System.nanoTime() - start) / 1e9;
    // clingo says by its exit code that it found a model, or all.
    if (code != 0 && !(command.get(0).equals("clingo") && (code == 10 || code == 30))) {
      throw new IOException(String.join(" ", command) + " exited with " + code);
    }
    return new Timing(
        seconds,
        measured ? Long.parseLong(Files.readString(memory).strip()) >> 10 : 0,
        isGringo ? "" : Files.readString(output));
  }

  /** The printed counts by predicate name, as both Haltlog and Soufflé give them. */
  Map<String, Long> counts() {
    return output
        .lines()
        .collect(
            Collectors.toMap(
                line -> line.replaceFirst("[/\t].*", ""),
                line -> Long.parseLong(line.replaceFirst(".*\t", ""))));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.2f | %d", seconds, megabytes);
  }
}
