package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
import dev.haltlog.analysis.internal.language.core.StructureVisitor;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the body of a clause binds every variable. It also decides which equations are solved
 * over the integers, so that a rule means the same in every join order.
 */
public final class Safety {
  /** Goals, and the variables that are bound once they hold. */
  private record Bindings(List<Goal> goals, Variables bound) {}

  private final Clause clause;
  private final Consumer<Diagnostic> errors;
  private final @Nullable String hint;
  private final boolean solvesEquations;
  private final Set<Variable> reported = new HashSet<>();

  private Safety(
      Clause clause, Consumer<Diagnostic> errors, @Nullable String hint, boolean solvesEquations) {
    this.solvesEquations = solvesEquations;
    this.hint = hint;
    this.clause = clause;
    this.errors = errors;
  }

  /**
   * Reports the clause's unsafe variables, and returns it with a {@link Goal.Solve} for each
   * equation that must be solved to bind a variable. In an unsafe rule that also covers the
   * equations that must be solved once a query has bound the head.
   */
  static Clause check(Clause clause, Consumer<Diagnostic> errors) {
    Safety safety = new Safety(clause, errors, null, /* solvesEquations= */ true);
    Clause checked = safety.check();
    if (safety.reported.isEmpty() || !(checked.head() instanceof Head.Atomic it)) {
      return checked;
    }
    return new Clause(
        it,
        safety.bind(checked.body(), it.atom().variables()).goals,
        clause.isFact(),
        clause.span());
  }

  /** An error for each unsafe variable of a clause in normal form. */
  public static List<Diagnostic> faults(Clause clause) {
    return faults(clause, null);
  }

  /** The same, with this hint in place of the usual ones. */
  public static List<Diagnostic> faults(Clause clause, @Nullable String hint) {
    java.util.List<Diagnostic> faults = new ArrayList<>();
    new Safety(clause, faults::add, hint, /* solvesEquations= */ false).check();
    return List.ofAll(faults);
  }

  private Clause check() {
    Bindings body = check(clause.body(), Variables.NONE, clause.head().terms());
    Head head = clause.head().mapElements(candidate -> check(candidate, body.bound));
    return new Clause(head, body.goals, clause.isFact(), clause.span());
  }

  private Head.Candidate check(Head.Candidate it, Variables bound) {
    List<Term> wanted = it.atom().arguments().appendAll(it.tuple());
    return new Head.Candidate(it.atom(), it.tuple(), check(it.condition(), bound, wanted).goals);
  }

  private Bindings check(List<Goal> written, Variables given, List<Term> wanted) {
    Bindings checked = bind(written, given);
    Variables unsafe =
        Variables.in(wanted).plus(written.flatMap(Goal::variables)).minus(checked.bound);
    for (Variable variable : unsafe) {
      if (!variable.isComputed() && reported.add(variable)) {
        String name = variable.label();
        errors.accept(
            clause
                .span()
                .at(variable.offset())
                .error(
                    "unsafe variable " + name + ": " + cause(variable, written),
                    hint != null ? hint : hint(name) + queryHint(variable)));
      }
    }
    return new Bindings(checked.goals.map(this::checkInside), checked.bound.plus(unsafe));
  }

  private Bindings bind(List<Goal> written, Variables given) {
    List<Goal> goals = written;
    while (true) {
      Variables bound = VariableFlow.closure(given, goals.flatMap(Goal::flows));
      Option<Tuple2<Goal, Goal>> solved =
          goals
              .iterator()
              .flatMap(goal -> solved(goal, bound).map(it -> Tuple.of(goal, it)))
              .headOption();
      if (!solvesEquations || solved.isEmpty()) {
        return new Bindings(goals, bound);
      }
      goals = goals.replace(solved.get()._1(), solved.get()._2());
    }
  }

  /** The equation as one that is solved over the integers, if that would bind its variable. */
  private static Option<Goal> solved(Goal goal, Variables bound) {
    return goal instanceof Goal.Compute it && bound.contains(it.result())
        ? LinearTerm.of(it.expression())
            .filter(linear -> !bound.contains(linear.variable()))
            .map(linear -> new Goal.Solve(it.result(), it.expression(), linear))
        : Option.none();
  }

  /** Checks the conditions nested in a goal, for which its global variables are given. */
  private Goal checkInside(Goal goal) {
    return goal.accept(
        new StructureVisitor<Goal>() {
          @Override
          public Goal visit(Goal.Positive positive) {
            return positive;
          }

          @Override
          public Goal visit(Goal.Negation negation) {
            return negation;
          }

          @Override
          public Goal visit(Goal.Aggregate aggregate) {
            List<Goal.Element> elements =
                aggregate
                    .elements()
                    .map(
                        it ->
                            new Goal.Element(
                                it.tuple(),
                                check(it.condition(), aggregate.globals(), it.tuple()).goals));
            return new Goal.Aggregate(
                aggregate.negated(),
                aggregate.function(),
                elements,
                aggregate.guards(),
                aggregate.globals(),
                aggregate.span());
          }

          @Override
          public Goal visit(Goal.Conditional conditional) {
            Bindings condition =
                check(conditional.condition(), conditional.globals(), List.empty());
            List<List<Goal>> consequents =
                conditional
                    .consequents()
                    .map(goals -> check(goals, condition.bound, List.empty()).goals);
            return new Goal.Conditional(
                condition.goals, consequents, conditional.globals(), conditional.span());
          }

          @Override
          protected Goal visitBuiltIn(Goal.BuiltIn builtIn) {
            return builtIn;
          }
        });
  }

  private static String cause(Variable variable, List<Goal> goals) {
    List<Goal> around = goals.filter(goal -> goal.variables().contains(variable));
    if (around.isEmpty()) {
      return "no literal gives it a value";
    }
    if (around.forAll(Goal.Negation.class::isInstance)) {
      return "an atom under not gives it no value";
    }
    if (around.exists(goal -> goal instanceof Goal.Aggregate || goal instanceof Goal.Conditional)) {
      return "it occurs outside the aggregate or condition, so it needs a value from outside";
    }
    if (around.forAll(Goal.Range.class::isInstance)) {
      return "it stands only in an interval, whose bounds need values from elsewhere";
    }
    return "a comparison, or arithmetic that cannot be solved for it, gives it no value";
  }

  /** Suggests a query, if the variable is bound once the head's arguments are. */
  private String queryHint(Variable variable) {
    return clause.head() instanceof Head.Atomic it
            && VariableFlow.closure(it.atom().variables(), clause.body().flatMap(Goal::flows))
                .contains(variable)
        ? ". As in Prolog, the rule may work for a --query that binds its head"
        : "";
  }

  private static String hint(String name) {
    return name.equals("_")
        ? "_ can stand only in an atom of the body, or on one side of ="
        : "add a positive atom that holds %s, or an equation %s = ...; a constant starts in lower case"
            .formatted(name, name);
  }
}
