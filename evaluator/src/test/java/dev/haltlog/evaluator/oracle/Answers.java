package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Modes;
import dev.haltlog.evaluator.NoModelException;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each evaluator answers, in one form: the set of atoms as text, or {@link #NO_MODEL}. */
final class Answers {
  static final Set<String> NO_MODEL = Set.of("UNSATISFIABLE");

  private Answers() {}

  static Set<String> naive(NaiveEvaluator.Result result, OracleTermPrinter printer) {
    return result.consistent() ? sorted(result.atoms().stream().map(printer::print)) : NO_MODEL;
  }

  /** The answer on which the interpreter, compiled joins and shared joins all agree. */
  static Set<String> haltlog(String text) {
    Program program = Program.parse(text);
    List<Set<String>> answers =
        Arrays.stream(Modes.values())
            .map(mode -> haltlog(() -> mode.evaluate(program)))
            .distinct()
            .toList();
    assertThat(answers).as("the answers of the modes for %s", text).hasSize(1);
    return answers.get(0);
  }

  static Set<String> haltlog(Supplier<Model> evaluation) {
    StringBuilder out = new StringBuilder();
    try {
      evaluation.get().write(out);
    } catch (NoModelException e) {
      return NO_MODEL;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> atoms =
        out.toString().lines().map(it -> it.substring(0, it.length() - 1)).toList();
    Set<String> distinct = sorted(atoms.stream());
    if (distinct.size() != atoms.size()) {
      throw new IllegalStateException("an atom is printed twice: " + atoms);
    }
    return distinct;
  }

  /** Runs the {@code clingo} on the path. An error or a second model shows up as stray lines. */
  static Set<String> clingo(String program) {
    try {
      return runClingo(program);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Set<String> runClingo(String program) throws IOException {
    Process process =
        new ProcessBuilder("clingo", "--models=2", "--verbose=0", "--warn=none", "--out-ifs=\\n")
            .redirectErrorStream(true)
            .start();
    try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
      in.write(program);
    }
    try (InputStream out = process.getInputStream()) {
      return sorted(
          new String(out.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.isEmpty() && !line.equals("SATISFIABLE")));
    }
  }

  private static Set<String> sorted(Stream<String> atoms) {
    return atoms.collect(Collectors.toCollection(TreeSet::new));
  }
}
