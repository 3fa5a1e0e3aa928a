package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import io.vavr.Tuple;
import io.vavr.collection.List;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Warns of predicates that are read or shown although nothing can make them true. */
public final class UndefinedPredicates {

  /**
   * Each warning searches all names for a similar one, and more than this many point to missing
   * data rather than to typing errors.
   */
  private static final int MAX_WARNINGS = 20;

  private UndefinedPredicates() {}

  /** The warnings, given that data is loaded into the predicates in {@code loaded}. */
  public static List<Diagnostic> in(CoreProgram program, Set<Signature> loaded) {
    Set<Signature> defined = program.defined();
    defined.addAll(loaded);
    Map<Signature, Span> firstUses = new LinkedHashMap<>();
    for (Clause clause : program.clauses()) {
      clause.uses().forEach(use -> firstUses.putIfAbsent(use.atom().signature(), use.span()));
    }
    for (Statement.Show show : program.directives(Statement.Show.class)) {
      if (show.signature() != null) {
        firstUses.putIfAbsent(show.signature(), show.span());
      }
    }
    firstUses.keySet().removeAll(defined);
    List<Diagnostic> warnings =
        List.ofAll(firstUses.entrySet())
            .take(MAX_WARNINGS)
            .map(
                use ->
                    use.getValue()
                        .warning(
                            use.getKey() + " is used but never defined, so it is empty",
                            hint(use.getKey(), defined)));
    int more = firstUses.size() - MAX_WARNINGS;
    return more <= 0
        ? warnings
        : warnings.append(
            Diagnostic.of(
                Diagnostic.Severity.WARNING, more + " more predicates are undefined", ""));
  }

  private static String hint(Signature missing, Set<Signature> defined) {
    int allowed = Math.max(1, missing.name().length() / 3);
    return List.ofAll(defined)
        .map(other -> Tuple.of(distance(missing.name(), other.name()), other))
        .filter(it -> it._1() <= allowed && it._1() < missing.name().length())
        .minBy(it -> it._1() * 2 + (it._2().arity() == missing.arity() ? 0 : 1))
        .map(nearest -> "did you mean " + nearest._2() + "?")
        .getOrElse("give it facts, a rule or data, or declare it with #defined " + missing + ".");
  }

  /** The edit distance, in which swapping two neighbours is one edit and case is free. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        int best = i + j;
        if (i > 0 && j > 0) {
          int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
          best = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        }
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = best;
      }
    }
    return edits[a.length()][b.length()];
  }
}
