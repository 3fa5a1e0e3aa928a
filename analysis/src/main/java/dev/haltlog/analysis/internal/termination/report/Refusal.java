package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.termination.divergence.GrowingLoop;
import dev.haltlog.analysis.internal.termination.divergence.LoopSearch;
import dev.haltlog.analysis.internal.termination.lemmas.PremiseSearch;
import dev.haltlog.analysis.internal.termination.prover.Finding;
import io.vavr.Tuple2;
import io.vavr.collection.List;

/** Says what grows in a component without a proof, and what would bound it. */
final class Refusal {
  private static final int ATOMS_SHOWN = 4;
  private static final int MAX_LISTED = 20;

  private final HelperPredicates helpers;
  private final FormulaText formulas;

  Refusal(HelperPredicates helpers) {
    this.helpers = helpers;
    this.formulas = new FormulaText(helpers);
  }

  /** Lines of text; those that start with spaces are quoted as they are. */
  List<String> of(Finding finding) {
    List<String> lines = List.empty();
    if (finding.endless().isEmpty()) {
      lines =
          List.of(
              finding.unbounded().isEmpty()
                  ? (finding.gaveUp()
                      ? "It was not shown to be in the class that was asked for."
                      : "It is outside the class that was asked for.")
                  : "No bound was found for " + formulas.arguments(finding.unbounded()) + ".");
      lines = finding.gaveUp() ? lines.append("The search used up its budget of steps.") : lines;
    }
    lines =
        lines
            .appendAll(finding.dataCycle().toList().flatMap(this::cycle))
            .appendAll(finding.loop().toList().flatMap(this::loop));
    return finding.unbounded().isEmpty()
        ? lines
        : lines.append("To bound it: " + BoundAdvice.of(finding));
  }

  /** What is known of the inputs that break a proof's premises. */
  List<String> forOtherInputs(Finding finding) {
    return finding
        .endless()
        .map(this::loop)
        .getOrElse(
            () ->
                List.of(
                    "For other inputs, no bound is known for "
                        + formulas.arguments(finding.unbounded())
                        + "."));
  }

  private List<String> cycle(PremiseSearch.DataCycle cycle) {
    return List.of(
        "The data has a cycle along " + formulas.edgeRelations(cycle.edgeRelations()) + ":",
        "  "
            + some(cycle.terms().map(Excerpts::term), " -> ")
            + " -> "
            + Excerpts.term(cycle.terms().head()));
  }

  private List<String> loop(LoopSearch.Found found) {
    GrowingLoop growingLoop = found.growingLoop();
    Tuple2<List<Atom>, List<Atom>> split =
        growingLoop.witness().facts().partition(it -> helpers.hasRole(it.signature(), Role.SEED));
    List<Atom> facts = split._2();
    List<String> query =
        split
            ._1()
            .filter(it -> !found.given() && !it.arguments().isEmpty())
            .map(
                it ->
                    "The query's bound arguments are "
                        + it.arguments().map(Excerpts::term).mkString(", ")
                        + ".");
    String lines = growingLoop.rules().map(Span::line).distinct().mkString(", ");
    List<String> reached =
        facts.isEmpty()
            ? List.empty()
            : List.of(
                found.given()
                    ? "From these facts of the input:"
                    : "With these facts added to the input:",
                "  " + some(facts.map(it -> Excerpts.term(it.asTerm()) + "."), " "));
    return query
        .appendAll(reached)
        .append(
            (facts.isEmpty() ? "The" : "the")
                + " loop through line "
                + lines
                + (found.endless() ? " turns for ever" : " may turn for ever")
                + ", with ever new values in "
                + formulas.arguments(growingLoop.growing())
                + ":")
        .appendAll(
            growingLoop
                .atoms()
                .take(ATOMS_SHOWN)
                .map(atom -> "  " + Excerpts.term(helpers.labelled(atom))))
        .append("  and so on");
  }

  private static String some(List<String> items, String separator) {
    return items.take(MAX_LISTED).mkString(separator)
        + (items.size() > MAX_LISTED
            ? separator + "(" + (items.size() - MAX_LISTED) + " more)"
            : "");
  }
}
