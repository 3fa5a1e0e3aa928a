package dev.haltlog.evaluator;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.parse.Parser;
import dev.haltlog.analysis.internal.rewrite.Normaliser;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Source;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Variable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the atom of a query, or of a question why. */
final class ProgramQuestions {
  private ProgramQuestions() {}

  static Query query(Program program, String text, List<String> parameters) {
    Atom atom = atom(program, new Source("<query>", text, null));
    List<Variable> named = parameters.stream().map(it -> Variable.named(it, 0)).toList();
    for (Variable parameter : named) {
      if (!atom.variables().contains(parameter) || Collections.frequency(named, parameter) > 1) {
        throw new IllegalArgumentException(
            "name each parameter once, by a variable of " + text + "; " + parameter + " is not");
      }
    }
    return new Query(program, atom, named, /* explains= */ false);
  }

  static Derivation why(Program program, String text, Limits limits, boolean unproven) {
    Source source = new Source("<atom>", text, null);
    Atom atom = atom(program, source);
    Span span = new Span(source, 0, 0);
    if (!atom.variables().isEmpty()) {
      throw new ProgramException(
          span.at(atom.variables().toList().head().offset())
              .error(
                  "only an atom without variables can be explained",
                  "find its instances with --query first"));
    }
    if (program.rules().strata().open().contains(atom.signature())) {
      throw new ProgramException(
          span.error(
              atom.signature() + " depends on a choice, so it has no one derivation",
              "ask about an atom that all models derive alike"));
    }
    return new Query(program, atom, List.of(), /* explains= */ true).explain(limits, unproven);
  }

  private static Atom atom(Program program, Source source) {
    Atom atom =
        Normaliser.question(Parser.atom(source), new Span(source, 0, 0), program.rules().program());
    Set<Signature> known = program.predicates();
    if (!known.contains(atom.signature())) {
      List<Signature> namesakes =
          known.stream().filter(it -> it.name().equalsIgnoreCase(atom.name())).toList();
      String hint =
          (namesakes.isEmpty() ? known : namesakes)
              .stream()
                  .limit(30)
                  .map(Signature::toString)
                  .collect(Collectors.joining(", ", "the program has ", ""));
      throw new ProgramException(
          new Span(source, 0, 0)
              .error("there is no predicate " + atom.signature(), known.isEmpty() ? "" : hint));
    }
    return atom;
  }
}
