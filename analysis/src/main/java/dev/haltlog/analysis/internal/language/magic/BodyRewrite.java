package dev.haltlog.analysis.internal.language.magic;

import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.StructureVisitor;
import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.strata.Strata;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Rewrites bodies: each atom of a demanded predicate reads the answers to a call, and a magic rule
 * makes that call wherever the goals before it hold. One instance collects the rules of one
 * rewrite.
 *
 * <p>A negation, an aggregate or a conditional literal over such atoms moves to a <em>deferred
 * rule</em>, which tests it for the values that its clause asks about. The rewrite can make such a
 * rule depend on itself, so the engine fires it only when nothing else is new, and in the order of
 * {@link #deferredRules}. By then the calls that it has made are answered in full (Tekle and Liu's
 * extended demand).
 */
final class BodyRewrite {

  /**
   * Each chain of callers gets its own copy of a predicate's rules, so the chains must stay short.
   */
  private static final int MAX_CONTEXT_DEPTH = 2;

  private record Deferred(int priority, Clause clause) {}

  /** The call that a rule answers, and the rule's head. */
  private record Caller(AdornedPredicate call, Atom head) {}

  private final boolean keyed;
  private Option<Caller> caller = Option.none();
  private final GoalOrder order;
  private final Strata strata;
  private List<Clause> magicRules = List.empty();
  private List<Deferred> deferredRules = List.empty();
  private List<AdornedPredicate> calls = List.empty();
  private final java.util.List<HelperPredicate> deferredPredicates = new ArrayList<>();
  private int deferredDepth;
  private boolean hasRecursed;

  /** For {@code keyed}, see {@link MagicSets.Style#KEYED}. */
  BodyRewrite(GoalOrder order, boolean keyed, Strata strata) {
    this.keyed = keyed;
    this.order = order;
    this.strata = strata;
  }

  List<Clause> magicRules() {
    return magicRules.reverse();
  }

  /**
   * The deferred rules in the order of firing: those over lower strata first, and that of a nested
   * negation before that of the goal around it.
   */
  List<Clause> deferredRules() {
    return deferredRules.reverse().sortBy(Deferred::priority).map(Deferred::clause);
  }

  List<HelperPredicate> deferredPredicates() {
    return List.ofAll(deferredPredicates);
  }

  /** Returns the calls that the bodies have made since the last invocation, and forgets them. */
  List<AdornedPredicate> takeCalls() {
    List<AdornedPredicate> made = calls.reverse();
    calls = List.empty();
    return made;
  }

  /** The constraint with its body rewritten. */
  Clause constraint(Clause clause) {
    caller = Option.none();
    return new Clause(
        clause.head(), of(clause.body(), List.empty(), clause.span()), false, clause.span());
  }

  /** The rule that answers a call. */
  Clause answer(AdornedPredicate call, Atom head, List<Goal> body, Span rule) {
    caller = Option.some(new Caller(call, head));
    hasRecursed = false;
    List<Term> context = call.context().variables();
    List<Goal> called = List.of(new Goal.Positive(call.magicAtom(head, context), rule));
    return new Clause(
        new Head.Atomic(call.answer(head, context)),
        called.appendAll(of(body, called, rule)),
        false,
        rule);
  }

  /**
   * Orders and rewrites the goals, given that those {@code before} them hold. From the first goal
   * that cannot run, the rest stay as they are, for the safety check to report.
   */
  private List<Goal> of(List<Goal> goals, List<Goal> before, Span rule) {
    List<Goal> done = before;
    Variables bound = variables(before);
    boolean isStuck = false;
    for (Goal goal : order.of(goals, bound)) {
      isStuck |= !GoalOrder.isReady(goal, bound);
      done = done.append(isStuck ? goal : of(goal, done, bound, rule));
      hasRecursed |=
          goal instanceof Goal.Positive it
              && caller.exists(
                  own -> strata.areMutuallyRecursive(own.call.predicate(), it.atom().signature()));
      bound = bound.plus(goal.variables());
    }
    return done.drop(before.size());
  }

  private Goal of(Goal goal, List<Goal> before, Variables bound, Span rule) {
    if (!AtomOccurrence.in(goal).exists(use -> order.isDemanded().test(use.atom().signature()))) {
      return goal;
    }
    return goal.accept(
        new StructureVisitor<Goal>() {
          @Override
          public Goal visit(Goal.Positive positive) {
            return new Goal.Positive(
                keyedCall(positive.atom(), before, bound, rule), positive.span());
          }

          @Override
          public Goal visit(Goal.Negation negation) {
            return defer(negation, before, bound, rule, input -> negation(negation, input, rule));
          }

          @Override
          public Goal visit(Goal.Aggregate aggregate) {
            return defer(
                aggregate, before, bound, rule, input -> aggregate(aggregate, input, rule));
          }

          @Override
          public Goal visit(Goal.Conditional conditional) {
            return defer(
                conditional, before, bound, rule, input -> conditional(conditional, input, rule));
          }

          @Override
          protected Goal visitBuiltIn(Goal.BuiltIn builtIn) {
            return builtIn;
          }
        });
  }

  /**
   * Moves the goal to a deferred rule, and returns the atom that replaces it.
   *
   * @param rewrite rewrites the goal, given the atom that binds its variables in that rule
   */
  private Goal defer(
      Goal goal,
      List<Goal> before,
      Variables bound,
      Span rule,
      Function<List<Goal>, Goal> rewrite) {
    Atom input = newAtom(Role.DEFERRED_INPUT, goal.variables().filter(bound::contains), rule);
    Atom output = newAtom(Role.DEFERRED_OUTPUT, goal.variables(), rule);
    addMagicRule(input, before, rule);
    List<Goal> given = List.of(new Goal.Positive(input, rule));
    deferredDepth++;
    Clause clause =
        new Clause(new Head.Atomic(output), given.append(rewrite.apply(given)), false, rule);
    deferredDepth--;
    int level =
        AtomOccurrence.in(goal).map(use -> strata.level(use.atom().signature())).max().get();
    // Within a level negations come first, since one may be nested in an aggregate or a condition.
    int priority = 2 * level + (goal instanceof Goal.Negation ? 0 : 1);
    deferredRules = deferredRules.prepend(new Deferred(priority, clause));
    return new Goal.Positive(output, rule);
  }

  /** An atom of a new predicate, over these variables. */
  private Atom newAtom(Role role, Variables variables, Span rule) {
    List<Term> arguments = List.narrow(variables.toList());
    HelperPredicate helper =
        HelperPredicate.of(
            role,
            Integer.toString(rule.line()),
            Integer.toString(deferredPredicates.size()),
            arguments.size());
    deferredPredicates.add(helper);
    return helper.atom(arguments);
  }

  private Goal negation(Goal.Negation goal, List<Goal> input, Span rule) {
    AdornedPredicate call = AdornedPredicate.of(goal.atom(), variables(input));
    return new Goal.Negation(
        call(call, goal.atom(), List.empty(), input, rule), goal.twice(), goal.span());
  }

  private Goal aggregate(Goal.Aggregate goal, List<Goal> input, Span rule) {
    List<Goal.Element> elements =
        goal.elements().map(it -> new Goal.Element(it.tuple(), of(it.condition(), input, rule)));
    return new Goal.Aggregate(
        goal.negated(), goal.function(), elements, goal.guards(), goal.globals(), goal.span());
  }

  private Goal conditional(Goal.Conditional goal, List<Goal> input, Span rule) {
    List<Goal> condition = of(goal.condition(), input, rule);
    return new Goal.Conditional(
        condition,
        goal.consequents().map(each -> of(each, input.appendAll(condition), rule)),
        goal.globals(),
        goal.span());
  }

  /**
   * Makes the call for a positive atom. In the style {@link MagicSets.Style#KEYED} it inherits the
   * context of its rule. If it follows a recursive atom and leaves the recursion, the bound
   * arguments of the rule's head are added to that context.
   */
  private Atom keyedCall(Atom atom, List<Goal> before, Variables bound, Span rule) {
    AdornedPredicate plain = AdornedPredicate.of(atom, bound);
    if (!keyed || caller.isEmpty() || deferredDepth > 0) {
      return call(plain, atom, List.empty(), before, rule);
    }
    AdornedPredicate own = caller.get().call;
    AdornedPredicate.Context context = own.context();
    List<Term> values = context.variables();
    if (hasRecursed
        && context.depth() < MAX_CONTEXT_DEPTH
        && !strata.areMutuallyRecursive(own.predicate(), atom.signature())) {
      values = values.appendAll(own.bound(caller.get().head));
      context =
          new AdornedPredicate.Context(
              context.site() + "_" + strata.level(own.predicate()) + own.adornment(),
              values.size(),
              context.depth() + 1);
    }
    return call(plain.in(context), atom, values, before, rule);
  }

  private Atom call(
      AdornedPredicate call, Atom atom, List<Term> context, List<Goal> before, Span rule) {
    calls = calls.prepend(call);
    addMagicRule(call.magicAtom(atom, context), before, rule);
    return call.answer(atom, context);
  }

  /**
   * Adds the rule {@code head :- before}, unless its body holds its head. Arithmetic whose result
   * the rule does not need is left out, since it may fail on values that a later goal of the
   * original body excludes.
   */
  private void addMagicRule(Atom head, List<Goal> before, Span rule) {
    Deadline.check();
    // How often each variable stands in the head and in the goals that have not been left out.
    Map<Variable, Integer> uses = new HashMap<>();
    before
        .flatMap(Goal::variables)
        .appendAll(head.variables())
        .forEach(it -> uses.merge(it, 1, Integer::sum));
    List<Goal> body = List.empty();
    for (Goal goal : before.reverse()) {
      if (goal instanceof Goal.Compute it && uses.getOrDefault(it.result(), 0) == 1) {
        goal.variables().forEach(variable -> uses.merge(variable, -1, Integer::sum));
      } else {
        body = body.prepend(goal);
      }
    }
    if (!body.exists(goal -> goal instanceof Goal.Positive it && it.atom().equals(head))) {
      magicRules = magicRules.prepend(new Clause(new Head.Atomic(head), body, false, rule));
    }
  }

  private static Variables variables(List<Goal> goals) {
    return Variables.of(goals.flatMap(Goal::variables));
  }
}
