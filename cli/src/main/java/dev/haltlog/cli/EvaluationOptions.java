package dev.haltlog.cli;

import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Query;
import dev.haltlog.evaluator.StableModels;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of the commands that evaluate. */
final class EvaluationOptions {
  @Option(names = "--unproven", description = "Run without a proof, under limits.")
  boolean unproven;

  @Option(
      names = "--max-atoms",
      paramLabel = "N",
      description = "Stop above N atoms (with --unproven, 10000000 by default).")
  @Nullable Long maxAtoms;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "Limit the time of the proof and the evaluation, and of each SQL statement"
              + " (with --unproven, 60 by default).")
  @Nullable Double timeout;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use N threads (by default, one for each processor).")
  @Nullable Integer threads;

  @Option(
      names = "--profile",
      description = "List each rule's time, atoms and plans on standard error.")
  boolean profile;

  /** Evaluates the program, and reports the warnings. */
  Model evaluate(Program program, @Nullable String query, Limits limits, StandardStreams streams) {
    Model model =
        monitored(
            program,
            streams,
            it -> query == null ? whole(it, limits) : answers(it.query(query), limits));
    streams.report(model.warnings());
    return model;
  }

  /** Grounds the program, and reports the warnings. */
  StableModels solve(Program program, Limits limits, StandardStreams streams) {
    StableModels models =
        monitored(program, streams, it -> unproven ? it.solveUnproven(limits) : it.solve(limits));
    streams.report(models.warnings());
    return models;
  }

  <T> T monitored(Program program, StandardStreams streams, Function<Program, T> run) {
    try (RunMonitor monitor = new RunMonitor(streams)) {
      return run.apply(monitor.watch(program, /* showsProgress= */ true, profile));
    }
  }

  private Model whole(Program program, Limits limits) {
    return unproven ? program.evaluateUnproven(limits) : program.evaluate(limits);
  }

  private Model answers(Query query, Limits limits) {
    return unproven ? query.evaluateUnproven(limits) : query.evaluate(limits);
  }

  LiveModel open(Program program, Limits limits) {
    return unproven ? program.openUnproven(limits) : program.open(limits);
  }

  @Nullable Duration timeLimit() {
    return timeout == null ? null : Duration.ofNanos((long) (timeout * 1e9));
  }

  /** The limits of the run. The source is told to read its data on the same number of threads. */
  Limits limits(ProgramOptions source, @Nullable Long models) {
    try {
      Limits limits =
          maxAtoms == null ? Limits.defaults() : Limits.defaults().withMaxAtoms(maxAtoms);
      limits = threads == null ? limits : limits.withThreads(threads);
      source.readingThreads = threads;
      limits = models == null ? limits : limits.withMaxModels(models);
      Duration timeLimit = timeLimit();
      return timeLimit == null ? limits : limits.withTimeout(timeLimit);
    } catch (IllegalArgumentException e) {
      throw source.usageError(String.valueOf(e.getMessage()));
    }
  }
}
