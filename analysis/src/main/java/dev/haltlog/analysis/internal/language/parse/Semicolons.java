package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;

/**
 * Finds a semicolon in a body that may have been meant as Prolog's "or". Here it means "and", and
 * is also the usual way to end a condition, so only suspicious ones are reported.
 */
final class Semicolons {
  private Semicolons() {}

  /**
   * The body's first semicolon, if its two sides read as alternatives: the literals next to it have
   * the same variables, or each side alone binds the head.
   */
  static List<Statement> likeOr(Statement.Rule rule, List<Integer> offsets) {
    // Beside aggregates and conditions, semicolons are the usual separator.
    if (offsets.isEmpty()
        || rule.head().size() != 1
        || !(rule.head().head() instanceof Literal.Atomic head)
        || rule.body()
            .exists(it -> it instanceof Literal.Aggregate || it instanceof Literal.Conditional)) {
      return List.empty();
    }
    int offset = offsets.head();
    List<Literal> before = rule.body().takeWhile(it -> it.span().start() < offset);
    List<Literal> after = rule.body().drop(before.size());
    List<Literal> second =
        after.takeWhile(it -> !offsets.tail().exists(next -> next < it.span().start()));
    Variables first = variables(List.of(before.last()));
    Variables next = variables(List.of(after.head()));
    Variables wanted = variables(List.of(head));
    boolean neighboursAlike = first.containsAll(next) && next.containsAll(first);
    boolean eachBindsTheHead =
        bound(before).containsAll(wanted) && bound(second).containsAll(wanted);
    return neighboursAlike || eachBindsTheHead
        ? List.of(new Statement.DoubtfulSemicolon(rule.span(), rule.span().at(offset)))
        : List.empty();
  }

  private static Variables bound(List<Literal> literals) {
    return variables(
        literals.filter(
            it ->
                (it instanceof Literal.Atomic plain && plain.sign() == Literal.Sign.POSITIVE)
                    || (it instanceof Literal.Compare compare
                        && compare.comparison() == Comparison.EQUAL)));
  }

  private static Variables variables(List<Literal> literals) {
    return Variables.in(literals.flatMap(Semicolons::terms)).filter(it -> !it.isAnonymous());
  }

  /** The terms that stand outside any aggregate or condition. */
  private static List<Term> terms(Literal literal) {
    return literal.accept(
        new Literal.Visitor<List<Term>>() {
          @Override
          public List<Term> visit(Literal.Atomic atomic) {
            return atomic.pool().flatMap(Atom::arguments);
          }

          @Override
          public List<Term> visit(Literal.Compare compare) {
            return List.of(compare.left(), compare.right());
          }

          @Override
          public List<Term> visit(Literal.Conditional conditional) {
            return List.empty();
          }

          @Override
          public List<Term> visit(Literal.Aggregate aggregate) {
            return List.empty();
          }
        });
  }
}
