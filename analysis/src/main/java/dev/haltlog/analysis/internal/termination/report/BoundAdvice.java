package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Ordering;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.prover.Finding;
import dev.haltlog.analysis.internal.termination.relations.RuleKinds;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Suggests a change to the rules that would bound an unproved component. */
final class BoundAdvice {
  private BoundAdvice() {}

  /** The end of a sentence that starts with "To bound it:". */
  static String of(Finding finding) {
    String otherwise = finding.dataCycle().isDefined() ? "break the cycle in the data, or " : "";
    List<ArgumentPosition> growing =
        finding.loop().map(it -> it.growingLoop().growing()).getOrElse(finding.unbounded());
    List<PositiveRule> rules =
        finding
            .component()
            .relevant()
            .sortBy(
                rule ->
                    !finding.loop().exists(it -> it.growingLoop().rules().contains(rule.span())));
    for (PositiveRule rule : rules) {
      for (ArgumentPosition position :
          growing.filter(it -> it.predicate().equals(rule.head().signature()))) {
        for (Variable number :
            position.termIn(rule.head()).variables().filter(it -> isComputed(it, rule))) {
          return otherwise + forNumber(rule, number, isFalling(finding, position));
        }
      }
    }
    Option<PositiveRule> builder =
        rules.find(
            rule -> rule.head().arguments().exists(it -> it instanceof Compound && !it.isValue()));
    return otherwise
        + builder.map(rule -> "in line " + rule.span().line() + ", ").getOrElse("")
        + "count the steps in a further argument and stop at a limit (N+1 in the head, N < 100 in"
        + " the body), or take the new values from a finite predicate.";
  }

  private static boolean isComputed(Variable variable, PositiveRule rule) {
    return rule.flows().exists(flow -> flow.gives().contains(variable))
        && !Variables.in(rule.body().flatMap(Atom::arguments)).contains(variable);
  }

  private static boolean isFalling(Finding finding, ArgumentPosition position) {
    return finding
        .loop()
        .exists(
            it ->
                Ordering.decide(
                        position.termIn(it.growingLoop().atoms().last()),
                        Comparison.LESS,
                        position.termIn(it.growingLoop().atoms().head()))
                    .contains(true));
  }

  private static String forNumber(PositiveRule rule, Variable number, boolean falling) {
    RuleKinds kinds = new RuleKinds(rule, Assumptions.NONE, new Budget(Long.MAX_VALUE));
    String line = "in line " + rule.span().line() + ", ";
    for (Goal.Compare it :
        rule.conditions().filter(condition -> condition.comparison().isOrdering())) {
      Term greater = it.comparison().holds(1) ? it.left() : it.right();
      if (!falling && greater instanceof Variable && kinds.of(greater) == NumberKind.ANY) {
        return line
            + "compare with "
            + greater
            + "+0 rather than "
            + greater
            + ": every number is below a symbol or a string, so only a number is a bound.";
      }
    }
    return line
        + "add a condition such as "
        + number
        + (falling ? " >= 0" : " <= 1000")
        + ", and make sure that each turn moves toward that limit by a fixed amount or more.";
  }
}
