package dev.haltlog.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code haltlog sql}. It names no class of Calcite, so that the other commands load none. */
@Command(name = "sql", description = "Check and evaluate, then run a SQL statement over the model.")
final class SqlCommand implements Action {
  @Mixin ProgramOptions source = new ProgramOptions();
  @Mixin EvaluationOptions evaluation = new EvaluationOptions();

  @Option(
      names = {"-e", "--execute"},
      paramLabel = "SQL",
      required = true,
      description = "The statement.")
  String statement = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  ResultFormat format = ResultFormat.TABLE;

  @Override
  public int run(Console console) throws IOException {
    SqlRunner.run(evaluation.evaluate(source, console), statement, format, console.out());
    return Exit.DONE;
  }
}
