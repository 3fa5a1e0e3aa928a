package dev.haltlog.cli;

import dev.haltlog.evaluator.Limits;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code haltlog ground}. */
@Command(name = "ground", description = "Check, then print the ground program for clingo to solve.")
final class GroundCommand implements Subcommand {
  @Mixin ProgramOptions source = new ProgramOptions();
  @Mixin EvaluationOptions evaluation = new EvaluationOptions();

  @Override
  public int run(StandardStreams streams) throws IOException {
    Limits limits = evaluation.limits(source, null);
    evaluation.solve(source.load(streams), limits, streams).writeGround(streams.out());
    return ExitCodes.DONE;
  }
}
