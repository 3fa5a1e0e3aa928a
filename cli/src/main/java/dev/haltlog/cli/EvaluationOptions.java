package dev.haltlog.cli;

import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import java.time.Duration;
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
      description = "Stop evaluating after this long (with --unproven, 60 by default).")
  @Nullable Double timeout;

  /** Loads and evaluates the program, and reports the warnings of both. */
  Model evaluate(ProgramOptions source, Console console) {
    Limits limits = limits(source);
    Program program = source.load(console);
    Model model = unproven ? program.evaluateUnproven(limits) : program.evaluate(limits);
    console.report(model.warnings());
    return model;
  }

  private Limits limits(ProgramOptions source) {
    try {
      Limits limits =
          maxAtoms == null ? Limits.defaults() : Limits.defaults().withMaxAtoms(maxAtoms);
      return timeout == null
          ? limits
          : limits.withTimeout(Duration.ofNanos((long) (timeout * 1e9)));
    } catch (IllegalArgumentException e) {
      throw source.misuse(String.valueOf(e.getMessage()));
    }
  }
}
