package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;

/** The user's rules and terms as reports quote them, cut to a readable length. */
final class Excerpts {
  private static final int MAX_LENGTH = 400;

  private Excerpts() {}

  /** Each written rule once, though it may stand for several rules of st(P). */
  static List<Span> written(List<PositiveRule> rules) {
    return rules.map(PositiveRule::span).distinct();
  }

  static String place(Span span) {
    return span.source().name() + ":" + span.line();
  }

  /** The rule on one line, without its comments. */
  static String rule(Span span) {
    return clip(Parser.oneLine(span));
  }

  static String term(Term term) {
    return term.nodes() > 100 * MAX_LENGTH
        ? "(a term of " + term.nodes() + " symbols)"
        : clip(term.toString());
  }

  static String clip(String text) {
    return text.codePointCount(0, text.length()) <= MAX_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH)) + "...";
  }

  /** The predicate over the letters that stand for its arguments in a formula. */
  static String pattern(Signature predicate, HelperPredicates helpers) {
    return predicate.arity() == 0
        ? helpers.label(predicate)
        : ArgumentPosition.of(predicate)
            .map(Excerpts::letter)
            .mkString(helpers.label(predicate) + "(", ",", ")");
  }

  static String letter(ArgumentPosition position) {
    return position.predicate().arity() <= 26
        ? Character.toString('A' + position.index())
        : "A" + (position.index() + 1);
  }
}
