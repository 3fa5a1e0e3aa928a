package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks that every variable gets its values from the body. It also settles, once for all join
 * orders, which equations are solved over the integers.
 */
public final class Safety {
  /** Goals, and the variables that are bound once they hold. */
  private record Closed(List<Goal> goals, Variables bound) {}

  private final Clause clause;
  private final Consumer<Diagnostic> errors;
  private final @Nullable String hint;
  private final boolean solves;
  private final java.util.Set<Variable> reported = new HashSet<>();

  private Safety(
      Clause clause, Consumer<Diagnostic> errors, @Nullable String hint, boolean solves) {
    this.solves = solves;
    this.hint = hint;
    this.clause = clause;
    this.errors = errors;
  }

  /** An unsafe rule also has those equations solved that not even a query could run forwards. */
  static Clause check(Clause clause, Consumer<Diagnostic> errors) {
    Safety safety = new Safety(clause, errors, null, /* solves= */ true);
    Clause closed = safety.close();
    if (safety.reported.isEmpty() || !(closed.head() instanceof Head.Atomic it)) {
      return closed;
    }
    return new Clause(
        it,
        safety.bind(closed.body(), it.atom().variables()).goals,
        clause.isFact(),
        clause.span());
  }

  /** What makes a clause in normal form unsafe. */
  public static List<Diagnostic> faults(Clause clause) {
    return faults(clause, null);
  }

  /** The same, with this hint in place of the usual ones. */
  public static List<Diagnostic> faults(Clause clause, @Nullable String hint) {
    java.util.List<Diagnostic> faults = new ArrayList<>();
    new Safety(clause, faults::add, hint, /* solves= */ false).close();
    return List.ofAll(faults);
  }

  private Clause close() {
    Closed body = close(clause.body(), Variables.NONE, clause.head().terms());
    return new Clause(head(clause.head(), body.bound), body.goals, clause.isFact(), clause.span());
  }

  private Head head(Head head, Variables bound) {
    if (head instanceof Head.Disjunction it) {
      return new Head.Disjunction(it.candidates().map(candidate -> close(candidate, bound)));
    }
    if (head instanceof Head.Choice it) {
      return new Head.Choice(
          it.function(), it.candidates().map(candidate -> close(candidate, bound)), it.guards());
    }
    return head;
  }

  private Head.Candidate close(Head.Candidate it, Variables bound) {
    List<Term> wanted = it.atom().arguments().appendAll(it.tuple());
    return new Head.Candidate(it.atom(), it.tuple(), close(it.condition(), bound, wanted).goals);
  }

  private Closed close(List<Goal> written, Variables given, List<Term> wanted) {
    Closed closed = bind(written, given);
    Variables unsafe =
        Variables.in(wanted).plus(written.flatMap(Goal::variables)).minus(closed.bound);
    for (Variable variable : unsafe) {
      if (!variable.isComputed() && reported.add(variable)) {
        String name = variable.label();
        errors.accept(
            clause
                .span()
                .at(variable.offset())
                .error(
                    "unsafe variable " + name + ": " + cause(variable, written),
                    hint != null ? hint : hint(name) + byQuery(variable)));
      }
    }
    return new Closed(closed.goals.map(this::closeInside), closed.bound.plus(unsafe));
  }

  private Closed bind(List<Goal> written, Variables given) {
    List<Goal> goals = written;
    while (true) {
      Variables bound = VariableFlow.closure(given, goals.flatMap(Goal::flows));
      Option<Tuple2<Goal, Goal>> solved =
          goals
              .iterator()
              .flatMap(goal -> solved(goal, bound).map(it -> Tuple.of(goal, it)))
              .headOption();
      if (!solves || solved.isEmpty()) {
        return new Closed(goals, bound);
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

  private Goal closeInside(Goal goal) {
    if (goal instanceof Goal.Aggregate it) {
      List<Goal.Element> elements =
          it.elements()
              .map(
                  e ->
                      new Goal.Element(
                          e.tuple(), close(e.condition(), it.globals(), e.tuple()).goals));
      return new Goal.Aggregate(
          it.negated(), it.function(), elements, it.guards(), it.globals(), it.span());
    }
    if (goal instanceof Goal.Conditional it) {
      Closed condition = close(it.condition(), it.globals(), List.empty());
      List<List<Goal>> consequents =
          it.consequents().map(goals -> close(goals, condition.bound, List.empty()).goals);
      return new Goal.Conditional(condition.goals, consequents, it.globals(), it.span());
    }
    return goal;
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
    return "a comparison, or arithmetic that cannot be solved for it, gives it no value";
  }

  /** A query binds the head's arguments. */
  private String byQuery(Variable variable) {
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
