package dev.haltlog.cli;

import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.LiveModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code haltlog sql}. It names no class of Calcite, so that the other commands load none. */
@Command(
    name = "sql",
    description = "Check, then run SQL over the model. Without -e, open a shell.")
final class SqlCommand implements Action {
  @Mixin ProgramOptions source = new ProgramOptions();
  @Mixin EvaluationOptions evaluation = new EvaluationOptions();

  @Option(
      names = {"-e", "--execute"},
      paramLabel = "SQL",
      description = "A statement to run; may be repeated.")
  List<String> statements = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  ResultFormat format = ResultFormat.TABLE;

  @Option(
      names = "--models",
      paramLabel = "N",
      description = "Put the first N stable models in the tables (0 for all).")
  @Nullable Long models;

  @Override
  public int run(Console console) throws IOException {
    Limits limits = evaluation.limits(source, models);
    try (Watcher watcher = new Watcher(console)) {
      LiveModel model =
          evaluation.open(
              watcher.watch(source.load(console), !statements.isEmpty(), evaluation.profile),
              limits);
      watcher.wipe();
      console.report(model.warnings());
      return statements.isEmpty()
          ? SqlShell.run(model, format)
          : SqlRunner.run(model, statements, format, watcher, console);
    }
  }
}
