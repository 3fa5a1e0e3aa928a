package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Searches for premises about the data under which a component ends, and keeps as few as it can.
 */
public final class PremiseSearch {
  /** A cycle in the data, without which the component would have been proved. */
  public record DataCycle(List<Premise.EdgeRelation> edgeRelations, List<Term> terms) {}

  private static final int MAX_PREMISES_TO_MINIMISE = 12;

  private final LemmaSearch search;
  private final Component component;
  private final Evidence evidence;
  private final Predicate<Signature> isComplete;
  private final Budget budget;
  private final Map<List<Premise>, Certificate> proofs = new HashMap<>();
  private Option<DataCycle> cycle = Option.none();

  /**
   * Prepares the search.
   *
   * @param isComplete the predicates below the component that are proved, and so may be evaluated
   */
  public PremiseSearch(
      TerminationProblem problem,
      Component component,
      Evidence evidence,
      Predicate<Signature> isComplete,
      Budget budget) {
    this.search = new LemmaSearch(problem, component, budget);
    this.budget = budget;
    this.component = component;
    this.evidence = evidence;
    this.isComplete = isComplete;
  }

  public Option<DataCycle> cycle() {
    return cycle;
  }

  public Option<Certificate> prove() {
    try {
      return search();
    } catch (Budget.Exhausted e) {
      return Option.none();
    }
  }

  private Option<Certificate> search() {
    List<Premise> columns = columns();
    Option<List<Premise>> enough = Option.some(columns).filter(it -> !it.isEmpty() && suffices(it));
    if (enough.isEmpty()) {
      enough =
          AcyclicityCandidates.candidates(component, search.slice().rules(), isComplete, budget)
              .iterator()
              .map(
                  edgeRelations ->
                      Tuple.of(edgeRelations, columns.append(new Premise.Acyclic(edgeRelations))))
              .find(it -> suffices(it._2()) && isAcyclic(it._1()))
              .map(Tuple2::_2);
    }
    return enough.map(this::minimise).flatMap(premises -> Option.of(proofs.get(premises)));
  }

  private boolean isAcyclic(List<Premise.EdgeRelation> edgeRelations) {
    Option<List<Term>> found = evidence.cycle(edgeRelations);
    cycle =
        cycle.orElse(
            found
                .filter(terms -> !terms.isEmpty())
                .map(terms -> new DataCycle(edgeRelations, terms)));
    return found.exists(List::isEmpty);
  }

  private boolean suffices(List<Premise> premises) {
    LemmaSearch.Outcome outcome = search.run(premises, false);
    if (outcome.isProof()) {
      proofs.put(premises, outcome.certificate());
    }
    return outcome.isProof();
  }

  /**
   * A premise for each input column that meets arithmetic. A column with one value keeps it.
   * Otherwise the bounds are rounded, so that the premise still holds after small changes to the
   * data.
   */
  private List<Premise> columns() {
    return search
        .slice()
        .rules()
        .filter(rule -> !isComplete.test(rule.head().signature()))
        .flatMap(PositiveRule::body)
        .map(Atom::signature)
        .distinct()
        .filter(isComplete)
        .flatMap(search.slice().numeric()::of)
        .filter(position -> position.path().isEmpty())
        .flatMap(evidence::column)
        .filter(column -> column.kind() != NumberKind.ANY)
        .map(
            it ->
                it.least().equals(it.greatest())
                    ? it
                    : new Premise.NumericColumn(
                        it.position(),
                        it.kind(),
                        it.least().flatMap(PremiseSearch::rounded),
                        it.greatest()
                            .flatMap(bound -> rounded(bound.negate()))
                            .map(BigDecimal::negate)));
  }

  /** A lower bound matters only for its sign, and for whether multiplying by it enlarges. */
  private static Option<BigDecimal> rounded(BigDecimal least) {
    if (least.compareTo(BigDecimal.ONE) < 0) {
      return Option.when(least.signum() >= 0, least);
    }
    return Option.some(least.setScale(0, RoundingMode.FLOOR).min(BigDecimal.valueOf(2)));
  }

  private List<Premise> minimise(List<Premise> premises) {
    List<Premise> kept = premises;
    for (Premise premise : premises.take(MAX_PREMISES_TO_MINIMISE)) {
      List<Premise> current = kept;
      kept =
          weakenings(premise)
              .map(weaker -> current.flatMap(it -> it.equals(premise) ? weaker : List.of(it)))
              .find(this::suffices)
              .getOrElse(kept);
    }
    return kept;
  }

  /** What might do in place of a premise, the weakest first. */
  private static List<List<Premise>> weakenings(Premise premise) {
    if (!(premise instanceof Premise.NumericColumn it)) {
      return List.empty();
    }
    List<Premise> weaker =
        List.of(
            new Premise.NumericColumn(
                it.position(), NumberKind.NUMBER, Option.none(), Option.none()),
            new Premise.NumericColumn(
                it.position(),
                NumberKind.NUMBER,
                it.least().map(BigDecimal.ONE::min),
                it.greatest().map(BigDecimal.ONE.negate()::max)));
    return weaker.distinct().remove(premise).map(List::of).prepend(List.empty());
  }
}
