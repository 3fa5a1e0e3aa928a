package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.core.Use;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Text;
import dev.haltlog.analysis.internal.syntax.Variable;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.Functors;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;

/** Warns where a rule holds a symbol against a column of strings, which can never match. */
public final class SymbolWarnings {
  private enum Content {
    STRINGS,
    SYMBOLS,
    OTHER
  }

  private final java.util.Map<Signature, Content[]> columns = new HashMap<>();
  private final java.util.Set<Signature> derived = new HashSet<>();

  private SymbolWarnings() {}

  /** One warning at most for each rule. */
  public static List<Diagnostic> in(CoreProgram program, Input input) {
    SymbolWarnings warnings = new SymbolWarnings();
    program
        .clauses()
        .flatMap(it -> it.head().candidates())
        .forEach(it -> warnings.derived.add(it.atom().signature()));
    program.facts().forEach(warnings::see);
    input.facts().forEach(warnings::see);
    input.datasets().forEach(warnings::see);
    return program.clauses().flatMap(warnings::check).distinctBy(Diagnostic::toString);
  }

  private void see(Atom fact) {
    int column = 0;
    for (Term term : fact.arguments()) {
      see(
          fact.signature(),
          column++,
          term instanceof Text
              ? Content.STRINGS
              : isSymbol(term) ? Content.SYMBOLS : Content.OTHER);
    }
  }

  private void see(Dataset dataset) {
    Rows rows = dataset.rows();
    for (int column = 0; column < rows.width(); column++) {
      // A file's column has one type, and Java's rows are worth no more than a sample.
      for (int row = 0; row < rows.size(); row += 1 + rows.size() / 1000) {
        int functor = dataset.terms().functor(rows.get(row, column));
        boolean symbol =
            Functors.isNamed(functor) && dataset.terms().functors().arity(functor) == 0;
        see(
            dataset.predicate(),
            column,
            functor == Functors.TEXT ? Content.STRINGS : symbol ? Content.SYMBOLS : Content.OTHER);
      }
    }
  }

  private void see(Signature predicate, int column, Content content) {
    Content[] seen = columns.computeIfAbsent(predicate, unused -> new Content[predicate.arity()]);
    seen[column] = seen[column] == null || seen[column] == content ? content : Content.OTHER;
  }

  private boolean holds(Position position, Content content) {
    Content[] seen = columns.get(position.predicate());
    return seen != null
        && seen[position.index()] == content
        && !derived.contains(position.predicate());
  }

  private Option<Diagnostic> check(Clause clause) {
    List<Use> uses = clause.uses();
    for (Use use : uses) {
      for (Tuple2<Position, Term> at : Position.in(use.atom())) {
        if (holds(at._1(), Content.STRINGS)) {
          Option<Diagnostic> warning = check(at._1(), at._2(), use.span(), clause, uses);
          if (warning.isDefined()) {
            return warning;
          }
        }
      }
    }
    return Option.none();
  }

  private Option<Diagnostic> check(
      Position strings, Term term, Span span, Clause clause, List<Use> uses) {
    String never =
        " never equals the strings in argument "
            + (strings.index() + 1)
            + " of "
            + strings.predicate();
    String declare = ", or declare that column symbol in #table";
    Option<Term> symbol =
        isSymbol(term)
            ? Option.some(term)
            : clause
                .goals()
                .flatMap(goal -> comparedWith(goal, term))
                .find(SymbolWarnings::isSymbol);
    if (symbol.isDefined()) {
      return symbol.map(
          it ->
              span.warning(
                  "the symbol " + it + never, "write " + Text.quote(it.toString()) + declare));
    }
    return uses.filter(Use::isPositive)
        .flatMap(use -> Position.in(use.atom()))
        .find(
            at ->
                term instanceof Variable && at._2().equals(term) && holds(at._1(), Content.SYMBOLS))
        .map(
            at ->
                span.warning(
                    term + " is a symbol from " + at._1().predicate() + ", and" + never,
                    "put those symbols in quotes" + declare));
  }

  private static Option<Term> comparedWith(Goal goal, Term variable) {
    if (goal instanceof Goal.Unify it) {
      return other(it.left(), it.right(), variable);
    }
    return goal instanceof Goal.Compare it ? other(it.left(), it.right(), variable) : Option.none();
  }

  private static Option<Term> other(Term left, Term right, Term variable) {
    return left.equals(variable) ? Option.some(right) : Option.when(right.equals(variable), left);
  }

  private static boolean isSymbol(Term term) {
    return term instanceof Compound it
        && it.children().isEmpty()
        && Compound.isIdentifier(it.name());
  }
}
