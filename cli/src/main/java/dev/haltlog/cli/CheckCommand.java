package dev.haltlog.cli;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Query;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code haltlog check}. */
@Command(name = "check", description = "Say whether evaluation ends, and why.")
final class CheckCommand implements Subcommand {
  @Mixin ProgramOptions source = new ProgramOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, or dot for the firing graph.")
  ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = "--any-input",
      description = "Ask only whether it ends whatever the input predicates hold.")
  boolean anyInput;

  @Option(
      names = "--criterion",
      paramLabel = "CLASS",
      description = "Ask for one class alone: ${COMPLETION-CANDIDATES}.")
  @Nullable Criterion criterion;

  @Option(
      names = "--query",
      paramLabel = "ATOM",
      description = "Ask whether answering this query ends.")
  @Nullable String query;

  private Report check(Program program) {
    if (criterion != null) {
      return program.check(criterion);
    }
    return anyInput ? program.checkAnyInput() : program.check();
  }

  private Report check(Query asked) {
    if (criterion != null) {
      return asked.check(criterion);
    }
    return anyInput ? asked.checkAnyInput() : asked.check();
  }

  @Override
  public int run(StandardStreams streams) throws IOException {
    Report report =
        query == null
            ? check(source.load(streams))
            : check(source.loadForQueries(streams).query(query));
    streams
        .out()
        .write(
            switch (format) {
              case TEXT -> report.toText();
              case JSON -> report.toJson();
              case DOT -> report.toDot();
            });
    return report.verdict() == Verdict.TERMINATES ? ExitCodes.DONE : ExitCodes.NOT_PROVED;
  }
}
