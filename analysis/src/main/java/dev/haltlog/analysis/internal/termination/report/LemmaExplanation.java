package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.certificate.StepId;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Set;

/** Puts a proof by lemmas into words. Lines that start with spaces are formulas. */
final class LemmaExplanation {
  private static final int MAX_INVARIANTS = 12;

  private final Component component;
  private final FormulaText formulas;

  private LemmaExplanation(Component component, FormulaText formulas) {
    this.formulas = formulas;
    this.component = component;
  }

  static List<String> of(
      Component component, Certificate.Lemmas certificate, FormulaText formulas) {
    LemmaExplanation words = new LemmaExplanation(component, formulas);
    return words
        .assumptions(certificate.assumptions())
        .appendAll(certificate.lemmas().flatMap(it -> words.lemma(it, "")));
  }

  private List<String> assumptions(Assumptions assumptions) {
    List<String> lines = List.empty();
    if (!assumptions.premises().isEmpty()) {
      lines =
          assumptions.premises().map(it -> "  " + formulas.premise(it)).prepend("In this input:");
    }
    List<Signature> read =
        component.rules().flatMap(PositiveRule::body).map(Atom::signature).distinct();
    List<String> invariants =
        assumptions
            .invariants()
            .filter(it -> read.contains(it.predicate()))
            .map(it -> "  " + formulas.invariant(it));
    if (invariants.isEmpty()) {
      return lines;
    }
    int more = invariants.size() - MAX_INVARIANTS;
    return lines
        .append("By induction over the rules, every atom has:")
        .appendAll(invariants.take(MAX_INVARIANTS))
        .appendAll(Option.when(more > 0, "  and " + more + " more, which --format json lists"));
  }

  /** The lemma in words. {@code where} names the chains that it is about, if any. */
  private List<String> lemma(Lemma lemma, String where) {
    return lemma.accept(
        new Lemma.Visitor<List<String>>() {
          @Override
          public List<String> visit(Lemma.Depth it) {
            return List.of(
                "Only finitely many values reach "
                    + formulas.arguments(it.ranks().keySet().toList())
                    + where
                    + ": they nest to a bounded depth.");
          }

          @Override
          public List<String> visit(Lemma.BoundedMeasure it) {
            Measure measure = it.measure();
            List<ArgumentPosition> bounded =
                measure.weights().filterValues(weight -> weight.signum() > 0).keySet().toList();
            return formulas
                .measure(measure)
                .map(line -> "  " + line)
                .prepend(
                    "Only finitely many values reach "
                        + formulas.arguments(bounded)
                        + where
                        + ": no rule raises this measure past a bound:");
          }

          @Override
          public List<String> visit(Lemma.Interval it) {
            return List.of(
                "Only finitely many values reach "
                    + formulas.arguments(it.positions())
                    + where
                    + ": the numbers stay within an interval.");
          }

          @Override
          public List<String> visit(Lemma.Decrease it) {
            if (it.measure().weights().isEmpty()) {
              return List.of(
                  "The conditions on line " + lines(it.steps()) + " can never all hold.");
            }
            return formulas
                .measure(it.measure())
                .map(line -> "  " + line)
                .prepend(
                    "Line "
                        + lines(it.steps())
                        + " cannot recur for ever: this measure never rises on its cycles, falls"
                        + " there, and has a lower bound:");
          }

          @Override
          public List<String> visit(Lemma.Ranking it) {
            return it.rounds().isEmpty()
                ? List.of(
                    "No cycle of rules passes a value that is still unbounded back to where it came"
                        + " from.")
                : it.rounds()
                    .flatMap(LemmaExplanation.this::round)
                    .prepend(
                        "An infinite model would hold an endless chain of new atoms, each derived"
                            + " from the one before.");
          }

          @Override
          public List<String> visit(Lemma.Keys it) {
            return it.rounds()
                .flatMap(LemmaExplanation.this::round)
                .prepend(
                    "Any values of "
                        + formulas.arguments(it.positions())
                        + " leave finitely many atoms, by induction from head to body.");
          }
        });
  }

  private List<String> round(Lemma.Round round) {
    return lemma(round.lemma(), " along a chain through line " + lines(List.of(round.within())));
  }

  private String lines(List<StepId> steps) {
    Set<Integer> ids = steps.map(StepId::rule).toJavaSet();
    return component
        .rules()
        .filter(rule -> ids.contains(rule.id()))
        .map(rule -> rule.span().line())
        .distinct()
        .mkString(", ");
  }
}
