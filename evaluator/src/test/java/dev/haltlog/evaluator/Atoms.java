package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.HaltlogException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** A model's shown atoms, as tests compare them. */
public final class Atoms {
  private Atoms() {}

  /** The atoms on one line, in the order of printing. */
  public static String of(Model model) {
    StringBuilder text = new StringBuilder();
    try {
      model.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace('\n', ' ').strip();
  }

  /** Evaluates without a proof, in every mode, and returns or throws what all of them agree on. */
  public static String of(String text) {
    Program program = Program.parse(text);
    List<String> outcomes =
        Arrays.stream(Modes.values()).map(mode -> outcome(mode, program)).distinct().toList();
    assertThat(outcomes).as("the outcomes of the modes for %s", text).hasSize(1);
    return of(Modes.INTERPRETED.evaluate(program));
  }

  private static String outcome(Modes mode, Program program) {
    try {
      Model model = mode.evaluate(program);
      return of(model) + model.warnings().stream().map(Diagnostic::location).toList();
    } catch (NoModelException e) {
      return "no model";
    } catch (HaltlogException e) {
      return e.getMessage();
    }
  }
}
