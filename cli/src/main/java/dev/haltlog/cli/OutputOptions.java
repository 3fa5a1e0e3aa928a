package dev.haltlog.cli;

import dev.haltlog.evaluator.FileFormat;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Table;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments that say what becomes of a model. */
final class OutputOptions {
  @Option(names = "--count", description = "Print name/arity and a count for each shown predicate.")
  boolean count;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Write a file for each shown predicate.")
  @Nullable Path directory;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "With --output: csv (the default), tsv or json.")
  @Nullable FileFormat format;

  void check(ProgramOptions source) {
    if (format != null && directory == null) {
      throw source.usageError(
          "--format is the format of the files of --output DIR, which is missing");
    }
  }

  /** Whether anything goes to standard output. */
  boolean isPrinted() {
    return count || directory == null;
  }

  void reportNoModel(@Nullable String why, StandardStreams streams) {
    streams.report(why);
    if (directory != null) {
      streams.report(
          "nothing was written to " + directory + ", so any files there are from an earlier run");
    }
  }

  /**
   * Prints the model or writes its files, and returns the exit code.
   *
   * @param subdirectory where the files go inside the output directory; empty for that directory
   *     itself
   */
  int print(Model model, String subdirectory, StandardStreams streams) throws IOException {
    if (directory != null && !save(model, directory.resolve(subdirectory), streams)) {
      return ExitCodes.FAULT;
    }
    if (count) {
      for (Table table : model.shown()) {
        streams.out().write(table.predicate() + "\t" + table.size() + "\n");
      }
    } else if (directory == null) {
      model.write(streams.out());
    }
    return ExitCodes.DONE;
  }

  private boolean save(Model model, Path target, StandardStreams streams) {
    try {
      streams.report(model.write(target, Objects.requireNonNullElse(format, FileFormat.CSV)));
      return true;
    } catch (IOException e) {
      String reason = e.getMessage();
      if (e instanceof FileAlreadyExistsException it) {
        reason = it.getFile() + " is a file";
      } else if (e instanceof AccessDeniedException) {
        reason = "permission is denied";
      }
      streams.report("cannot write to the directory " + target + ": " + reason);
      return false;
    }
  }
}
