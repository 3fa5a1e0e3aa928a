package dev.haltlog.cli;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code haltlog check}. */
@Command(name = "check", description = "Say whether evaluation ends, and why.")
final class CheckCommand implements Action {
  enum Format {
    TEXT,
    JSON,
    DOT
  }

  @Mixin ProgramOptions source = new ProgramOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, or dot for the firing graph.")
  Format format = Format.TEXT;

  @Option(
      names = "--any-input",
      description = "Ask only whether it ends whatever the input predicates hold.")
  boolean anyInput;

  @Option(
      names = "--criterion",
      paramLabel = "CLASS",
      description = "Ask for one class alone: ${COMPLETION-CANDIDATES}.")
  @Nullable Criterion criterion;

  @Override
  public int run(Console console) throws IOException {
    Program program = source.load(console);
    Report report;
    if (criterion != null) {
      report = program.check(criterion);
    } else {
      report = anyInput ? program.checkAnyInput() : program.check();
    }
    console
        .out()
        .write(
            switch (format) {
              case TEXT -> report.toText();
              case JSON -> report.toJson();
              case DOT -> report.toDot();
            });
    return report.verdict() == Verdict.TERMINATES ? Exit.DONE : Exit.NOT_PROVED;
  }
}
