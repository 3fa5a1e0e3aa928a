package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.NormalRule;
import dev.haltlog.analysis.internal.language.magic.GoalOrder;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.engine.BodySolver;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * Explains why an atom does not hold. For each rule whose head matches it, it shows an instance of
 * the longest prefix of the body that holds, and the goal that then fails.
 */
final class WhyNot {

  /** The instance that is shown is the least, in the order of terms, of at most this many. */
  private static final int MAX_COMPARED = 100_000;

  private final Atom atom;
  private final BodySolver model;
  private final TermStore terms;
  private int @Nullable [] least;
  private int compared;

  private WhyNot(Atom atom, BodySolver model) {
    this.atom = atom;
    this.model = model;
    this.terms = model.database().terms();
  }

  static ExplanationStep explain(
      Atom atom, List<NormalRule> rules, BodySolver model, GoalOrder order) {
    WhyNot whyNot = new WhyNot(atom, model);
    List<ExplanationStep> attempts = rules.flatMap(rule -> whyNot.attempt(rule, order));
    return new ExplanationStep(
        ExplanationStep.Kind.MISSING,
        new Object(),
        atom::toString,
        Option.none(),
        "",
        () -> attempts);
  }

  private Option<ExplanationStep> attempt(NormalRule normalRule, GoalOrder order) {
    Clause rule = normalRule.clause();
    Atom head = normalRule.head();
    List<Goal> goals = order.of(rule.body(), head.variables());
    Option<InstancePrinter> furthest = example(head, List.empty());
    if (furthest.isEmpty()) {
      return Option.none();
    }
    for (int passed = 0; passed < goals.size(); passed++) {
      Option<InstancePrinter> further = example(head, goals.take(passed + 1));
      if (further.isEmpty()) {
        InstancePrinter printer = furthest.get();
        Goal failing = goals.get(passed);
        List<ExplanationStep> steps =
            goals
                .take(passed)
                .filter(it -> !GoalOrder.isHoisted(it))
                .map(
                    it ->
                        ExplanationStep.leaf(ExplanationStep.Kind.CONDITION, () -> printer.of(it)))
                .append(
                    ExplanationStep.leaf(ExplanationStep.Kind.FAILED, () -> printer.of(failing)));
        return Option.some(
            new ExplanationStep(
                ExplanationStep.Kind.RULE,
                new Object(),
                () -> Parser.oneLine(rule.span()),
                Option.some(rule.span()),
                "",
                () -> steps));
      }
      furthest = further;
    }
    throw new IllegalStateException("a rule derives an atom that the model lacks");
  }

  /** Values with which the head is the atom and the goals hold, if there are any. */
  private Option<InstancePrinter> example(Atom head, List<Goal> goals) {
    List<Variable> variables = head.variables().plus(goals.flatMap(Goal::variables)).toList();
    least = null;
    compared = 0;
    model
        .prepare(head, goals, List.narrow(variables), this::offer)
        .accept(TermConverter.intern(terms, atom));
    int[] values = least;
    return values == null
        ? Option.none()
        : Option.some(new InstancePrinter(terms, variables, it -> values[it]));
  }

  /** Keeps the least instance so far, and returns whether the join should stop. */
  private boolean offer(int[] values) {
    if (least == null || TermOrder.compare(terms, values, least) < 0) {
      least = values.clone();
    }
    return ++compared == MAX_COMPARED;
  }
}
