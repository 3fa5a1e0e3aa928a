package dev.haltlog.cli;

import dev.haltlog.evaluator.Derivation;
import dev.haltlog.evaluator.Limits;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code haltlog why}. */
@Command(
    name = "why",
    description = "Print a shortest derivation of an atom, or why there is none.")
final class WhyCommand implements Subcommand {
  @Mixin ProgramOptions source = new ProgramOptions();
  @Mixin EvaluationOptions evaluation = new EvaluationOptions();

  @Option(
      names = "--atom",
      paramLabel = "ATOM",
      required = true,
      description = "An atom without variables.")
  String atom = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json or dot.")
  ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Cut the derivation N steps down (50 by default; 0 for never).")
  int depth = 50;

  @Override
  public int run(StandardStreams streams) throws IOException {
    if (depth < 0) {
      throw source.usageError("--depth must be 0, for all, or more");
    }
    Limits limits = evaluation.limits(source, null);
    Derivation derivation =
        evaluation.monitored(
            source.loadForQueries(streams),
            streams,
            it -> evaluation.unproven ? it.whyUnproven(atom, limits) : it.why(atom, limits));
    streams
        .out()
        .write(
            switch (format) {
              case TEXT -> derivation.toText(depth);
              case JSON -> derivation.toJson(depth);
              case DOT -> derivation.toDot(depth);
            });
    return ExitCodes.DONE;
  }
}
