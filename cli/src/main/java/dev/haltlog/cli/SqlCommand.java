package dev.haltlog.cli;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import dev.haltlog.jdbc.HaltlogDriver;
import java.io.IOException;
import java.time.Duration;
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
final class SqlCommand implements Subcommand {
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
  public int run(StandardStreams streams) throws IOException {
    Limits limits = evaluation.limits(source, models);
    try (RunMonitor monitor = new RunMonitor(streams)) {
      Program program = source.load(streams);
      boolean isInteractive = statements.isEmpty() && SqlShell.isTerminal();
      List<SqlScript.Part> parts =
          statements.isEmpty() && !isInteractive
              ? SqlScript.parts(script())
              : statements.stream().map(SqlScript.Part::whole).toList();
      boolean needsShell =
          isInteractive
              || (statements.isEmpty() && parts.stream().anyMatch(SqlScript.Part::isCommand));
      LiveModel model =
          evaluation.open(monitor.watch(program, !needsShell, evaluation.profile), limits);
      monitor.clearProgress();
      streams.report(model.warnings());
      Duration limit = evaluation.timeLimit();
      Connector connector =
          () -> limit == null ? HaltlogDriver.connect(model) : HaltlogDriver.connect(model, limit);
      if (!needsShell) {
        return SqlRunner.run(connector, parts, format, monitor, streams);
      }
      return isInteractive
          ? SqlShell.interact(connector, format)
          : SqlShell.script(connector, format, parts);
    }
  }

  private static String script() {
    try {
      return ScriptInput.decode(System.in.readAllBytes());
    } catch (IOException e) {
      throw new ProgramException(
          Diagnostic.of(
              Diagnostic.Severity.ERROR,
              "cannot read the script on standard input: " + e.getMessage(),
              "save it as UTF-8"));
    }
  }
}
