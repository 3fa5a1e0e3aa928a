package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;

/**
 * Tells a semicolon that stands where Prolog would have an "or" from one that ends a condition, or
 * is a writer's style of comma.
 */
final class Semicolons {
  private Semicolons() {}

  /** The first semicolon of the body whose two sides read as alternatives, if there is one. */
  static List<Statement> likeOr(Statement.Rule rule, List<Integer> offsets) {
    // Beside aggregates and conditions, semicolons are the usual separator.
    if (offsets.isEmpty()
        || rule.head().size() != 1
        || !(rule.head().head() instanceof Literal.Plain head)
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
                (it instanceof Literal.Plain plain && plain.sign() == Literal.Sign.POSITIVE)
                    || (it instanceof Literal.Compare compare
                        && compare.comparison() == Comparison.EQUAL)));
  }

  private static Variables variables(List<Literal> literals) {
    return Variables.in(literals.flatMap(Semicolons::terms)).filter(it -> !it.isAnonymous());
  }

  private static List<Term> terms(Literal literal) {
    if (literal instanceof Literal.Plain plain) {
      return plain.pool().flatMap(Atom::arguments);
    }
    return literal instanceof Literal.Compare it ? List.of(it.left(), it.right()) : List.empty();
  }
}
