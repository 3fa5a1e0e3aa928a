package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.ClassicalNegation;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Tests a complete database against the program's constraints, and that no atom p holds beside -p.
 */
final class ConstraintCheck {
  private static final int MAX_NODES_SHOWN = 50;

  private final LogicProgram program;
  private final EvaluationContext context;

  /** The classically negated predicates, such as -p. */
  private final List<Signature> negatives;

  ConstraintCheck(Permit permit, EvaluationContext context) {
    this.program = permit.program();
    this.context = context;
    Set<Signature> all = new LinkedHashSet<>(program.predicates());
    all.addAll(permit.input().predicates());
    this.negatives =
        permit.checksClassicalNegation() ? ClassicalNegation.negatives(all) : List.empty();
  }

  /** The predicates that must be complete for the tests. */
  List<Signature> reads() {
    return program
        .strata()
        .constraints()
        .flatMap(Clause::uses)
        .map(use -> use.atom().signature())
        .appendAll(negatives)
        .appendAll(negatives.map(ClassicalNegation::opposite));
  }

  /**
   * Returns normally if the constraint's body has no solution.
   *
   * @throws ConstraintViolation if it has one
   */
  void check(Clause constraint) {
    // Most constraints hold, and a search for any solution at all can skip the most.
    if (!context.hasSolution(constraint)) {
      return;
    }
    TermStore terms = context.database().terms();
    List<Term> named =
        List.narrow(
            constraint
                .body()
                .flatMap(Goal::variables)
                .distinct()
                .filter(it -> !it.isAnonymous() && !it.isComputed()));
    try {
      context.solve(
          constraint,
          named,
          values -> {
            throw violation(
                constraint, named.zipWithIndex((it, i) -> it + " = " + brief(terms, values[i])));
          });
    } catch (ProgramException arithmeticError) {
      // Another instance has an error, which does not make the violation less certain.
      throw violation(constraint, List.empty());
    }
  }

  private static ConstraintViolation violation(Clause constraint, List<String> instance) {
    String message = "no model: this constraint is violated";
    return new ConstraintViolation(
        constraint
            .span()
            .error(message + (instance.isEmpty() ? "" : instance.mkString(" by ", ", ", "")), ""));
  }

  /**
   * Returns normally if no atom of a changed predicate holds with both signs.
   *
   * @throws ConstraintViolation if one does
   */
  void checkClassicalNegation(Predicate<Signature> changed) {
    Database database = context.database();
    for (Signature negative :
        negatives.filter(it -> changed.test(it) || changed.test(ClassicalNegation.opposite(it)))) {
      checkDisjoint(
          ClassicalNegation.opposite(negative).name(),
          database.relation(negative).snapshot(),
          database.relation(ClassicalNegation.opposite(negative)),
          database.terms());
    }
  }

  private static void checkDisjoint(
      String name, Rows negative, Relation positive, TermStore terms) {
    int[] tuple = new int[negative.width()];
    for (int row = 0; row < negative.size(); row++) {
      negative.copy(row, tuple);
      if (positive.contains(tuple)) {
        String atom = brief(terms, terms.compound(terms.functors().of(name, tuple.length), tuple));
        throw new ConstraintViolation(
            Diagnostic.of(
                Diagnostic.Severity.ERROR,
                "no model: both " + atom + " and -" + atom + " hold",
                ""));
      }
    }
  }

  private static String brief(TermStore terms, int value) {
    Term term = TermConverter.read(terms, value);
    return term.nodes() <= MAX_NODES_SHOWN
        ? term.toString()
        : "a term of over " + MAX_NODES_SHOWN + " symbols";
  }
}
