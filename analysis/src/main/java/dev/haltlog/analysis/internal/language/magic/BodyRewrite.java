package dev.haltlog.analysis.internal.language.magic;

import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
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

/**
 * Rewrites bodies: each atom of a demanded predicate reads the answers to a call, and a magic rule
 * makes that call wherever the goals before it hold.
 *
 * <p>A negation, an aggregate or a conditional literal over such atoms moves to a <em>gate</em>, a
 * rule that tests it for the values that are asked. A gate may depend on itself, so the engine
 * opens one only when nothing else is new, and in the order of {@link #gates}. By then the calls
 * that it has made are answered in full (Tekle and Liu's extended demand).
 */
final class BodyRewrite {
  /** Each chain of callers gets its own copy of a helper, so their number must stay small. */
  private static final int MAX_CALLERS = 2;

  private record Gate(int level, Clause clause) {}

  /** The call that a rule answers, and the rule's head. */
  private record Caller(AdornedPredicate call, Atom head) {}

  private final boolean keyed;
  private Option<Caller> caller = Option.none();
  private final GoalOrder order;
  private final Strata strata;
  private List<Clause> magic = List.empty();
  private List<Gate> gates = List.empty();
  private List<AdornedPredicate> calls = List.empty();
  private final java.util.List<HelperPredicate> gatePredicates = new ArrayList<>();
  private int gateDepth;
  private boolean hasRecursed;

  /** For {@code keyed}, see {@link MagicSets.Style#KEYED}. */
  BodyRewrite(GoalOrder order, boolean keyed, Strata strata) {
    this.keyed = keyed;
    this.order = order;
    this.strata = strata;
  }

  List<Clause> magic() {
    return magic.reverse();
  }

  /** Those over lower strata first, and one inside a goal before that of the goal. */
  List<Clause> gates() {
    return gates.reverse().sortBy(Gate::level).map(Gate::clause);
  }

  List<HelperPredicate> gatePredicates() {
    return List.ofAll(gatePredicates);
  }

  /** The calls that were made since this was last asked. */
  List<AdornedPredicate> takeCalls() {
    List<AdornedPredicate> made = calls.reverse();
    calls = List.empty();
    return made;
  }

  /** The constraint, over what it demands. */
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
    List<Goal> called = List.of(new Goal.Positive(call.demand(head, context), rule));
    return new Clause(
        new Head.Atomic(call.answer(head, context)),
        called.appendAll(of(body, called, rule)),
        false,
        rule);
  }

  /** The goals, for a place where those {@code before} them hold. */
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
    List<AtomOccurrence> uses = AtomOccurrence.in(goal);
    if (!uses.exists(use -> order.isDemanded().test(use.atom().signature()))) {
      return goal;
    }
    if (goal instanceof Goal.Positive it) {
      return new Goal.Positive(keyedCall(it.atom(), before, bound, rule), it.span());
    }

    Variables given = goal.variables().filter(bound::contains);
    Atom asked = gateAtom(Role.GATE_INPUT, given, rule);
    Atom passed = gateAtom(Role.GATE_OUTPUT, goal.variables(), rule);
    demand(asked, before, rule);
    List<Goal> ask = List.of(new Goal.Positive(asked, rule));
    gateDepth++;
    Clause gate =
        new Clause(new Head.Atomic(passed), ask.append(inside(goal, ask, rule)), false, rule);
    gateDepth--;
    int level = uses.map(use -> strata.level(use.atom().signature())).max().get();
    gates = gates.prepend(new Gate(2 * level + (goal instanceof Goal.Negation ? 0 : 1), gate));
    return new Goal.Positive(passed, rule);
  }

  /** An atom of a new predicate, over these variables. */
  private Atom gateAtom(Role role, Variables variables, Span rule) {
    List<Term> arguments = List.narrow(variables.toList());
    HelperPredicate helper =
        HelperPredicate.of(
            role,
            Integer.toString(rule.line()),
            Integer.toString(gatePredicates.size()),
            arguments.size());
    gatePredicates.add(helper);
    return helper.atom(arguments);
  }

  private Goal inside(Goal goal, List<Goal> ask, Span rule) {
    if (goal instanceof Goal.Negation it) {
      return new Goal.Negation(
          call(AdornedPredicate.of(it.atom(), variables(ask)), it.atom(), List.empty(), ask, rule),
          it.twice(),
          it.span());
    }
    if (goal instanceof Goal.Aggregate it) {
      List<Goal.Element> elements =
          it.elements()
              .map(
                  element -> new Goal.Element(element.tuple(), of(element.condition(), ask, rule)));
      return new Goal.Aggregate(
          it.negated(), it.function(), elements, it.guards(), it.globals(), it.span());
    }
    Goal.Conditional it = (Goal.Conditional) goal;
    List<Goal> condition = of(it.condition(), ask, rule);
    return new Goal.Conditional(
        condition,
        it.consequents().map(each -> of(each, ask.appendAll(condition), rule)),
        it.globals(),
        it.span());
  }

  /**
   * A call keeps its rule's context, and a helper that is called after the recursion adds the
   * rule's call.
   */
  private Atom keyedCall(Atom atom, List<Goal> before, Variables bound, Span rule) {
    AdornedPredicate plain = AdornedPredicate.of(atom, bound);
    if (!keyed || caller.isEmpty() || gateDepth > 0) {
      return call(plain, atom, List.empty(), before, rule);
    }
    AdornedPredicate own = caller.get().call;
    AdornedPredicate.Context context = own.context();
    List<Term> values = context.variables();
    if (hasRecursed
        && context.depth() < MAX_CALLERS
        && !strata.areMutuallyRecursive(own.predicate(), atom.signature())) {
      values = values.appendAll(own.bound(caller.get().head));
      context =
          new AdornedPredicate.Context(
              context.site() + "_" + strata.level(own.predicate()) + own.pattern(),
              values.size(),
              context.depth() + 1);
    }
    return call(plain.in(context), atom, values, before, rule);
  }

  private Atom call(
      AdornedPredicate call, Atom atom, List<Term> context, List<Goal> before, Span rule) {
    calls = calls.prepend(call);
    demand(call.demand(atom, context), before, rule);
    return call.answer(atom, context);
  }

  /** Arithmetic whose result nothing needs yet is left out, since a later goal may guard it. */
  private void demand(Atom head, List<Goal> before, Span rule) {
    Deadline.check();
    // How often each variable stands in the head and in the goals that have not been left out.
    java.util.Map<Variable, Integer> uses = new HashMap<>();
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
      magic = magic.prepend(new Clause(new Head.Atomic(head), body, false, rule));
    }
  }

  private static Variables variables(List<Goal> goals) {
    return Variables.of(goals.flatMap(Goal::variables));
  }
}
