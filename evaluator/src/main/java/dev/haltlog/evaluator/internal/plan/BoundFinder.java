package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Reads the comparisons of a body as bounds on a variable that is about to be bound. */
final class BoundFinder {
  /** How many definitions may lie between a comparison and the variable. */
  private static final int MAX_SUBSTITUTIONS = 3;

  /** Just below 2^63, with room for the rounding of a {@code double}. */
  private static final double MAX_INTEGER = 9.2e18;

  /**
   * A {@link Bound} that has no registers yet.
   *
   * @param varies whether the limit depends on a variable
   */
  record Candidate(Comparison comparison, boolean varies, Function<PipelineBuilder, Bound> bound) {
    boolean excludes() {
      return comparison == Comparison.UNEQUAL;
    }

    boolean isLower() {
      return comparison.holds(1);
    }
  }

  private final List<Goal> goals;
  private final Variables known;
  private final Map<Variable, Term> definitions = new HashMap<>();

  /**
   * Prepares to read the goals.
   *
   * @param known the variables that are bound already
   * @param arriving those that the loop binds. Any other stands for the arithmetic that defines it,
   *     as D does in {@code D = Y-X, D < 5}.
   */
  BoundFinder(List<Goal> goals, Variables known, Variables arriving) {
    this.goals = goals;
    this.known = known;
    for (Goal goal : goals) {
      if (goal instanceof Goal.Compute it
          && !known.contains(it.result())
          && !arriving.contains(it.result())) {
        definitions.putIfAbsent(it.result(), it.expression());
      }
    }
  }

  static boolean isTwoSided(List<Candidate> bounds) {
    return bounds.exists(Candidate::isLower) && !bounds.forAll(Candidate::isLower);
  }

  /** All bounds that the goals imply for the variable. */
  List<Candidate> on(Variable variable) {
    return goals.flatMap(goal -> on(variable, goal));
  }

  /** Bounds that together say exactly what the goal says, or none. */
  List<Candidate> on(Variable variable, Goal goal) {
    if (goal instanceof Goal.Compute it && known.contains(it.result())) {
      Term expression = expand(it.expression());
      return List.of(Comparison.AT_LEAST, Comparison.AT_MOST)
          .flatMap(side -> linear(variable, expression, side, it.result()));
    }
    if (!(goal instanceof Goal.Compare compare) || compare.negated()) {
      return List.empty();
    }
    Term left = expand(compare.left());
    Term right = expand(compare.right());
    return isKnown(left)
        ? on(variable, right, compare.comparison().mirror(), left)
        : on(variable, left, compare.comparison(), right);
  }

  /** The term with each defined variable replaced by its definition. */
  Term expand(Term term) {
    Term expanded = term;
    for (int round = 0;
        round < MAX_SUBSTITUTIONS && expanded.occurrences().exists(definitions::containsKey);
        round++) {
      expanded = expanded.substitute(it -> definitions.getOrDefault(it, it));
    }
    return expanded;
  }

  boolean isKnown(Term term) {
    return term.occurrences().forAll(known::contains);
  }

  static Candidate direct(Comparison comparison, Term limit) {
    return new Candidate(
        comparison,
        !limit.isValue(),
        builder -> new Bound.Direct(comparison, builder.expression(limit)));
  }

  private List<Candidate> on(Variable variable, Term left, Comparison comparison, Term right) {
    if (!comparison.isOrdering()) {
      // Every value but #null is at least #inf.
      return comparison == Comparison.UNEQUAL && left.equals(variable) && right == SpecialValue.NULL
          ? List.of(direct(Comparison.AT_LEAST, SpecialValue.INF))
          : List.empty();
    }
    if (left.equals(variable) && isKnown(right)) {
      return List.of(direct(comparison, right));
    }
    if (left instanceof Operation it && it.operator() == Operator.ABSOLUTE) {
      return comparison.holds(-1) && isKnown(right)
          ? band(variable, it.children().head(), comparison, right)
          : List.empty();
    }
    return linear(variable, left, comparison, right);
  }

  /** The bounds of {@code |inner| < width}. */
  private List<Candidate> band(Variable variable, Term inner, Comparison comparison, Term width) {
    return form(inner, variable)
        .toList()
        .flatMap(
            a ->
                form(width, variable)
                    .toList()
                    .flatMap(
                        b ->
                            derived(a, comparison, b)
                                .appendAll(derived(a.negate(), comparison, b))));
  }

  private List<Candidate> linear(Variable variable, Term left, Comparison comparison, Term right) {
    if (List.of(left, right).forAll(it -> isKnown(it) || LinearForm.isSignOnly(it))) {
      return List.empty();
    }
    return form(left, variable)
        .toList()
        .flatMap(a -> form(right, variable).toList().flatMap(b -> derived(a, comparison, b)));
  }

  private Option<LinearForm> form(Term term, Variable variable) {
    return LinearForm.of(term, variable, this::isKnown);
  }

  private static List<Candidate> derived(LinearForm left, Comparison comparison, LinearForm right) {
    LinearForm difference = left.minus(right);
    if (difference.factor().signum() == 0) {
      return List.empty();
    }
    Comparison solved = difference.factor().signum() > 0 ? comparison : comparison.mirror();
    long safeMagnitude = (long) (MAX_INTEGER / Math.max(left.growth(), right.growth()));
    return List.of(
        new Candidate(
            solved,
            difference.addends().exists(it -> !it.value().isValue()),
            builder -> new Bound.Derived(solved, difference.root(builder), safeMagnitude)));
  }
}
