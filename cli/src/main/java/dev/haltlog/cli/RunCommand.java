package dev.haltlog.cli;

import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.NoModelException;
import dev.haltlog.evaluator.Table;
import java.io.IOException;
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

  @Override
  public int run(Console console) throws IOException {
    Model model;
    try {
      model = evaluation.evaluate(source, console);
    } catch (NoModelException e) {
      // That there is no model is an answer, not a fault.
      console.report(e.getMessage());
      return Exit.DONE;
    }
    if (count) {
      for (Table table : model.shown()) {
        console.out().write(table.predicate() + "\t" + table.size() + "\n");
      }
    } else {
      model.write(console.out());
    }
    return Exit.DONE;
  }
}
