package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.normalise.Normaliser;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the atom of a query, or of a question why. */
final class QueryAtoms {
  private QueryAtoms() {}

  /** The atom of a query. */
  static Atom pattern(PreparedProgram prepared, String text) {
    return atom(prepared, new SourceText("<query>", text, null));
  }

  /**
   * The variables of a query's atom that have these names.
   *
   * @throws IllegalArgumentException if a name is none of them, or is given twice
   */
  static List<Variable> parameters(Atom atom, String text, List<String> parameters) {
    List<Variable> named = parameters.stream().map(it -> Variable.named(it, 0)).toList();
    for (Variable parameter : named) {
      if (!atom.variables().contains(parameter) || Collections.frequency(named, parameter) > 1) {
        throw new IllegalArgumentException(
            "name each parameter once, by a variable of " + text + "; " + parameter + " is not");
      }
    }
    return named;
  }

  /** An atom that can have a derivation: it has no variables, and depends on no choice. */
  static Atom groundAtom(PreparedProgram prepared, String text) {
    SourceText source = new SourceText("<atom>", text, null);
    Atom atom = atom(prepared, source);
    Span span = new Span(source, 0, 0);
    if (!atom.variables().isEmpty()) {
      throw new ProgramException(
          span.at(atom.variables().toList().head().offset())
              .error(
                  "only an atom without variables can be explained",
                  "find its instances with --query first"));
    }
    if (prepared.program().strata().dependingOnChoices().contains(atom.signature())) {
      throw new ProgramException(
          span.error(
              atom.signature() + " depends on a choice, so it has no one derivation",
              "ask about an atom that all models derive alike"));
    }
    return atom;
  }

  private static Atom atom(PreparedProgram prepared, SourceText source) {
    Atom atom =
        Normaliser.queryAtom(
            Parser.atom(source), new Span(source, 0, 0), prepared.program().core());
    Set<Signature> known = prepared.predicates();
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
