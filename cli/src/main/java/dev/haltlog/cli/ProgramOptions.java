package dev.haltlog.cli;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that say which program is meant. Every command takes them. */
final class ProgramOptions {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The files that form the program.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--facts",
      paramLabel = "PATH",
      description =
          "Read a data file such as NAME.csv, or each one in a directory, into predicate NAME.")
  List<Path> facts = new ArrayList<>();

  @Option(
      names = {"-c", "--const"},
      paramLabel = "NAME=VALUE",
      description = "Set a constant, over any #const.")
  List<String> constants = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  /** From {@code --threads}, where the command has that option and the user gave it. */
  @Nullable Integer readingThreads;

  /** Reads the program and its data, and reports their warnings. */
  Program load(StandardStreams streams) {
    return load(Program.builder(), streams);
  }

  /**
   * As {@link #load(StandardStreams)}, but a rule need be safe only once a query has bound its
   * arguments.
   */
  Program loadForQueries(StandardStreams streams) {
    return load(Program.builder().forQueries(), streams);
  }

  private Program load(Program.Builder builder, StandardStreams streams) {
    files.forEach(builder::file);
    constants.forEach(constant -> define(constant, builder));
    if (readingThreads != null) {
      builder.readingThreads(readingThreads);
    }
    Program program = builder.build();
    for (Path path : facts) {
      program = program.withFactsFrom(path);
    }
    streams.report(program.warnings());
    return program;
  }

  ParameterException usageError(String message) {
    return new ParameterException(Objects.requireNonNull(command).commandLine(), message);
  }

  private void define(String constant, Program.Builder builder) {
    String[] pair = constant.split("=", 2);
    if (pair.length < 2) {
      throw usageError("-c " + constant + ": write NAME=VALUE");
    }
    try {
      builder.constant(pair[0].strip(), Value.parse(pair[1]));
    } catch (IllegalArgumentException e) {
      throw usageError("-c " + constant + ": " + e.getMessage());
    } catch (ProgramException e) {
      Diagnostic fault = e.diagnostics().get(0);
      throw usageError("-c " + constant + ": " + fault.message() + "; " + fault.hint());
    }
  }
}
