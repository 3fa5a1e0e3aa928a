package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.strata.Stratum;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;

/**
 * Warns of a {@code ;} in a body that may have been meant as Prolog's "or". It does so only if the
 * rule derives nothing, because clingo's users write {@code ;} for "and" on purpose.
 */
final class SemicolonWarnings {
  private final Map<Span, Span> semicolonOfRule = new HashMap<>();
  private final EvaluationContext context;

  SemicolonWarnings(CoreProgram program, EvaluationContext context) {
    this.context = context;
    program
        .directives(Statement.DoubtfulSemicolon.class)
        .forEach(it -> semicolonOfRule.put(it.rule(), it.span()));
  }

  /** Looks at the rules of a stratum, which the fixpoint has evaluated from the start. */
  void after(Stratum stratum, Fixpoint fixpoint) {
    if (semicolonOfRule.isEmpty()) {
      return;
    }
    for (List<Clause> rule : stratum.clauses().groupBy(Clause::span).values()) {
      Span span = rule.head().span();
      Span semicolon = semicolonOfRule.get(span);
      // A rule that added nothing may still hold: another may have derived its atoms first.
      if (semicolon != null
          && !fixpoint.hasAddedAtoms(span)
          && rule.exists(this::readsSomeRows)
          && !rule.exists(this::hasSolution)) {
        context.warn(
            semicolon,
            semicolon.warning(
                "this rule derives nothing, and ';' in a body means \"and\", as ',' does",
                "for \"or\", write one rule for each alternative"));
      }
    }
  }

  private boolean readsSomeRows(Clause clause) {
    return clause.uses().exists(use -> context.statistics().size(use.atom().signature()) > 0);
  }

  private boolean hasSolution(Clause clause) {
    boolean[] found = {false};
    context.solve(
        clause,
        List.empty(),
        unused -> {
          found[0] = true;
          return true;
        });
    return found[0];
  }
}
