package dev.haltlog.evaluator;

import java.io.IOException;
import java.io.UncheckedIOException;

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

  /** Evaluates without a proof, for the tests of the engine alone. */
  public static String of(String program) {
    return of(Program.parse(program).evaluateUnproven(Limits.defaults()));
  }
}
