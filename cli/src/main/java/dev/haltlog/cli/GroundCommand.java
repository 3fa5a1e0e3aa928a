package dev.haltlog.cli;

import dev.haltlog.evaluator.Limits;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code haltlog ground}. */
@Command(name = "ground", description = "Check, then print the ground program for clingo to solve.")
final class GroundCommand implements Action {
  @Mixin ProgramOptions source = new ProgramOptions();
  @Mixin EvaluationOptions evaluation = new EvaluationOptions();

  @Override
  public int run(Console console) throws IOException {
    Limits limits = evaluation.limits(source, null);
    evaluation.solve(source.load(console), limits, console).writeGround(console.out());
    return Exit.DONE;
  }
}
