package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.evaluator.internal.join.Sink;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
import io.vavr.collection.List;

/** Tests a complete database against the constraints, and against classical negation. */
final class Constraints {
  private static final int LARGEST_SHOWN = 50;

  private Constraints() {}

  /**
   * Returns normally if the database is a model.
   *
   * @throws Inconsistency if it is not
   */
  static void check(List<Clause> constraints, Run run) {
    TermStore terms = run.database().terms();
    for (Clause constraint : constraints) {
      List<Term> named =
          List.narrow(
              constraint
                  .body()
                  .flatMap(Goal::variables)
                  .distinct()
                  .filter(it -> !it.isAnonymous() && !it.isComputed()));
      Sink violated =
          values -> {
            String instance =
                named.zipWithIndex((it, i) -> it + " = " + brief(terms, values[i])).mkString(", ");
            String message = "no model: this constraint is violated";
            throw new Inconsistency(
                constraint.span().error(message + (named.isEmpty() ? "" : " by " + instance), ""));
          };
      run.solve(constraint, named, violated);
    }
    java.util.Map<Signature, Relation> relations = run.database().relations();
    relations.forEach(
        (predicate, negative) -> {
          String name = Compound.negate(predicate.name());
          Relation positive = relations.get(new Signature(name, predicate.arity()));
          if (predicate.name().startsWith("-") && positive != null) {
            checkDisjoint(name, negative.rows(), positive, terms);
          }
        });
  }

  private static void checkDisjoint(
      String name, Rows negative, Relation positive, TermStore terms) {
    int[] tuple = new int[negative.width()];
    for (int row = 0; row < negative.size(); row++) {
      negative.copy(row, tuple);
      if (positive.contains(tuple)) {
        String atom = brief(terms, terms.compound(terms.functors().of(name, tuple.length), tuple));
        throw new Inconsistency(
            Diagnostic.of(
                Diagnostic.Severity.ERROR,
                "no model: both " + atom + " and -" + atom + " hold",
                ""));
      }
    }
  }

  private static String brief(TermStore terms, int value) {
    Term term = Trees.read(terms, value);
    return term.nodes() <= LARGEST_SHOWN
        ? term.toString()
        : "a term of over " + LARGEST_SHOWN + " symbols";
  }
}
