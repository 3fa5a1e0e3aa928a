package dev.haltlog.cli;

import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.NoModelException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.StableModels;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code haltlog run}. */
@Command(name = "run", description = "Check, then evaluate and print the shown atoms.")
final class RunCommand implements Subcommand {
  private static final String NO_MODEL = "no model: the program has no stable model";

  @Mixin ProgramOptions source = new ProgramOptions();
  @Mixin EvaluationOptions evaluation = new EvaluationOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--models",
      paramLabel = "N",
      description = "Print up to N stable models (1 by default; 0 for all).")
  @Nullable Long models;

  @Option(
      names = "--query",
      paramLabel = "ATOM",
      description = "Print the atoms that match, and derive only what they need.")
  @Nullable String query;

  @Option(names = "--brave", description = "Print the atoms that hold in some stable model.")
  boolean brave;

  @Option(names = "--cautious", description = "Print the atoms that hold in every stable model.")
  boolean cautious;

  @Override
  public int run(StandardStreams streams) throws IOException {
    output.check(source);
    if (Stream.of(models != null, brave, cautious).filter(it -> it).count() > 1) {
      throw source.usageError("give only one of --models, --brave and --cautious");
    }
    Limits limits = evaluation.limits(source, Objects.requireNonNullElse(models, 1L));
    Program program = query == null ? source.load(streams) : source.loadForQueries(streams);
    if (program.hasChoices()) {
      UnaryOperator<Model> wanted = query == null ? it -> it : program.query(query)::answersIn;
      return search(evaluation.solve(program, limits, streams), wanted, streams);
    }
    try {
      Model model = evaluation.evaluate(program.withOnlyShownTables(), query, limits, streams);
      return models == null ? output.print(model, "", streams) : print(model, 1, streams);
    } catch (NoModelException e) {
      // That there is no model is an answer, not a fault.
      output.reportNoModel(e.getMessage(), streams);
      return ExitCodes.DONE;
    }
  }

  private int search(StableModels solved, UnaryOperator<Model> wanted, StandardStreams streams)
      throws IOException {
    if (brave || cautious) {
      Model consequences = brave ? solved.brave() : solved.cautious();
      if (consequences.tables().stream().anyMatch(it -> it.size() > 0) || solved.exists()) {
        return output.print(wanted.apply(consequences), "", streams);
      }
      output.reportNoModel(NO_MODEL, streams);
      return ExitCodes.DONE;
    }
    Iterator<Model> found = solved.stream().iterator();
    if (!found.hasNext()) {
      output.reportNoModel(NO_MODEL, streams);
    }
    int code = ExitCodes.DONE;
    for (long number = 1; code == ExitCodes.DONE && found.hasNext(); number++) {
      Model model = wanted.apply(found.next());
      if (number == 1 && !model.costs().isEmpty()) {
        streams.report(
            model.costs().stream()
                .map(BigDecimal::toPlainString)
                .collect(Collectors.joining(" ", "optimal cost: ", "")));
      }
      code = print(model, number, streams);
    }
    return code;
  }

  private int print(Model model, long number, StandardStreams streams) throws IOException {
    if (output.isPrinted()) {
      streams.out().write("% model " + number + "\n");
    }
    int code = output.print(model, models == null || models == 1 ? "" : "model-" + number, streams);
    streams.out().flush();
    return code;
  }
}
