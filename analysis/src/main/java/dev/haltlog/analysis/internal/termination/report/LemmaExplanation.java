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
        .appendAll(certificate.lemmas().flatMap(words::lemma));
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

  private List<String> lemma(Lemma lemma) {
    if (lemma instanceof Lemma.Ranking it) {
      return it.rounds().isEmpty()
          ? List.of(
              "No cycle of rules passes a value that is still unbounded back to where it came"
                  + " from.")
          : it.rounds()
              .flatMap(this::round)
              .prepend(
                  "An infinite model would hold an endless chain of new atoms, each derived from"
                      + " the one before.");
    }
    if (lemma instanceof Lemma.Keys it) {
      List<ArgumentPosition> keys =
          it.keys()
              .toList()
              .flatMap(key -> key._2().map(index -> new ArgumentPosition(key._1(), index)));
      return it.rounds()
          .flatMap(this::round)
          .prepend(
              "Any values of "
                  + formulas.arguments(keys)
                  + " leave finitely many atoms, by induction from head to body.");
    }
    return bound(lemma, "");
  }

  private List<String> round(Lemma.Round round) {
    if (!(round.lemma() instanceof Lemma.Decrease falls)) {
      return bound(round.lemma(), " along a chain through line " + lines(List.of(round.within())));
    }
    if (falls.measure().weights().isEmpty()) {
      return List.of("The conditions on line " + lines(falls.steps()) + " can never all hold.");
    }
    return formulas
        .measure(falls.measure())
        .map(line -> "  " + line)
        .prepend(
            "Line "
                + lines(falls.steps())
                + " cannot recur for ever: this measure never rises on its cycles, falls there, and"
                + " has a lower bound:");
  }

  private List<String> bound(Lemma lemma, String where) {
    if (lemma instanceof Lemma.Depth it) {
      return List.of(
          "Only finitely many values reach "
              + formulas.arguments(it.ranks().keySet().toList())
              + where
              + ": they nest to a bounded depth.");
    }
    if (lemma instanceof Lemma.Interval it) {
      return List.of(
          "Only finitely many values reach "
              + formulas.arguments(it.positions())
              + where
              + ": the numbers stay within an interval.");
    }
    Measure measure = ((Lemma.BoundedMeasure) lemma).measure();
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

  private String lines(List<StepId> steps) {
    java.util.Set<Integer> ids = steps.map(StepId::rule).toJavaSet();
    return component
        .rules()
        .filter(rule -> ids.contains(rule.id()))
        .map(rule -> rule.span().line())
        .distinct()
        .mkString(", ");
  }
}
