package dev.haltlog.cli;

import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.RuleCost;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of the commands that evaluate. */
final class EvaluationOptions {
  /** A shorter run shows no progress. */
  private static final Duration QUIET = Duration.ofSeconds(2);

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

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use N threads (by default, one for each processor).")
  @Nullable Integer threads;

  @Option(
      names = "--profile",
      description = "List each rule's time, atoms and plans on standard error.")
  boolean profile;

  /** Loads and evaluates the program, and reports the warnings of both. */
  Model evaluate(ProgramOptions source, Console console) {
    Limits limits = limits(source);
    Program program = source.load(console);
    List<RuleCost> costs = new ArrayList<>();
    program = profile ? program.withProfile(costs::add) : program;
    Model model;
    try (ProgressLine line = new ProgressLine(console.err(), QUIET)) {
      program = ProgressLine.isTerminal() ? program.withProgress(line) : program;
      model = unproven ? program.evaluateUnproven(limits) : program.evaluate(limits);
    } finally {
      report(costs, console);
    }
    console.report(model.warnings());
    return model;
  }

  private static void report(List<RuleCost> costs, Console console) {
    if (!costs.isEmpty()) {
      console.report(" seconds        atoms  rule");
    }
    costs.sort(Comparator.comparing(RuleCost::time).reversed());
    for (RuleCost cost : costs) {
      console.report(
          String.format(
              Locale.ROOT,
              "%8.3f %,12d  %s:%d  %s",
              cost.time().toNanos() / 1e9,
              cost.atoms(),
              cost.location().file(),
              cost.location().line(),
              cost.rule()));
      cost.plans().forEach(plan -> console.report(" ".repeat(25) + plan));
    }
  }

  private Limits limits(ProgramOptions source) {
    try {
      Limits limits =
          maxAtoms == null ? Limits.defaults() : Limits.defaults().withMaxAtoms(maxAtoms);
      limits = threads == null ? limits : limits.withThreads(threads);
      return timeout == null
          ? limits
          : limits.withTimeout(Duration.ofNanos((long) (timeout * 1e9)));
    } catch (IllegalArgumentException e) {
      throw source.misuse(String.valueOf(e.getMessage()));
    }
  }
}
