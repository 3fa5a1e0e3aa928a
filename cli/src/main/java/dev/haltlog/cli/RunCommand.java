package dev.haltlog.cli;

import dev.haltlog.evaluator.FileFormat;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.NoModelException;
import dev.haltlog.evaluator.Table;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code haltlog run}. */
@Command(name = "run", description = "Check, then evaluate and print the shown atoms.")
final class RunCommand implements Action {
  @Mixin ProgramOptions source = new ProgramOptions();
  @Mixin EvaluationOptions evaluation = new EvaluationOptions();

  @Option(names = "--count", description = "Print name/arity and a count for each shown predicate.")
  boolean count;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Write a file for each shown predicate.")
  @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "With --output: csv (the default), tsv or json.")
  @Nullable FileFormat format;

  @Override
  public int run(Console console) throws IOException {
    if (format != null && output == null) {
      throw source.misuse("--format is the format of the files of --output DIR, which is missing");
    }
    Model model;
    try {
      model = evaluation.evaluate(source, console);
    } catch (NoModelException e) {
      // That there is no model is an answer, not a fault.
      console.report(e.getMessage());
      return Exit.DONE;
    }
    if (output != null && !save(model, output, console)) {
      return Exit.FAULT;
    }
    if (count) {
      for (Table table : model.shown()) {
        console.out().write(table.predicate() + "\t" + table.size() + "\n");
      }
    } else if (output == null) {
      model.write(console.out());
    }
    return Exit.DONE;
  }

  private boolean save(Model model, Path directory, Console console) {
    try {
      console.report(model.write(directory, Objects.requireNonNullElse(format, FileFormat.CSV)));
      return true;
    } catch (IOException e) {
      String reason = e.getMessage();
      if (e instanceof java.nio.file.FileAlreadyExistsException it) {
        reason = it.getFile() + " is a file";
      } else if (e instanceof AccessDeniedException) {
        reason = "permission is denied";
      }
      console.report("cannot write to the directory " + directory + ": " + reason);
      return false;
    }
  }
}
