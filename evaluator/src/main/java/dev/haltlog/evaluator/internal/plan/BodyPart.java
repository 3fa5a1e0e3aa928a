package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Goals that are linked by unbound variables, and share none with the rest of their body. So, given
 * the bound variables, a part's solutions do not depend on those of the other parts.
 *
 * @param inputs its variables that are bound
 * @param own those that are not
 */
record BodyPart(List<Goal> goals, Variables inputs, Variables own) {
  /** The parts of some goals. Each keeps the order of its goals. */
  static List<BodyPart> split(List<Goal> goals, Variables bound) {
    List<BodyPart> parts = List.empty();
    for (List<Tuple2<Goal, List<Variable>>> rest =
            goals.map(it -> Tuple.of(it, it.variables().toList()));
        !rest.isEmpty(); ) {
      Set<Variable> own = new LinkedHashSet<>();
      Tuple2<Goal, List<Variable>> seed = rest.head();
      Predicate<Tuple2<Goal, List<Variable>>> isLinked = it -> it._2().exists(own::contains);
      seed._2().filter(it -> !bound.contains(it)).forEach(own::add);
      for (int before = 0; before < own.size(); ) {
        before = own.size();
        for (Tuple2<Goal, List<Variable>> goal : rest.tail()) {
          if (isLinked.test(goal)) {
            goal._2().filter(it -> !bound.contains(it)).forEach(own::add);
          }
        }
      }
      List<Tuple2<Goal, List<Variable>>> members = rest.tail().filter(isLinked).prepend(seed);
      Variables inputs = Variables.of(members.flatMap(Tuple2::_2).filter(bound::contains));
      parts = parts.prepend(new BodyPart(members.map(Tuple2::_1), inputs, Variables.of(own)));
      rest = rest.tail().filter(isLinked.negate());
    }
    return parts.reverse();
  }

  /** Whether it matters only that the part has a solution, since it binds none of the results. */
  boolean isExistential(Variables results) {
    return !own.toList().exists(results::contains);
  }

  int loops() {
    return goals.count(it -> it instanceof Goal.Positive || it instanceof Goal.Range);
  }

  /** Whether the part is one atom that any row with its keys matches. */
  boolean isPlainLookUp() {
    return goals.size() == 1
        && goals.head() instanceof Goal.Positive it
        && it.atom().arguments().count(term -> term instanceof Variable v && own.contains(v))
            == it.atom().arguments().flatMap(Term::occurrences).count(own::contains)
        && it.atom().arguments().flatMap(Term::occurrences).count(own::contains)
            == own.toList().size();
  }
}
