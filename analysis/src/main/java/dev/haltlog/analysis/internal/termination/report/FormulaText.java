package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Invariant;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Measures, invariants and premises, as a person reads them. */
final class FormulaText {
  private final HelperPredicates helpers;

  FormulaText(HelperPredicates helpers) {
    this.helpers = helpers;
  }

  String argument(ArgumentPosition position) {
    return "argument "
        + (position.index() + 1)
        + position.path().map(it -> "." + (it.argument() + 1)).mkString()
        + " of "
        + helpers.print(position.predicate());
  }

  /** Groups them by predicate: "arguments 1, 2 of p/3; argument 1 of q/1". */
  String arguments(List<ArgumentPosition> positions) {
    return positions
        .groupBy(ArgumentPosition::predicate)
        .map(
            group ->
                (group._2().size() == 1 ? "argument " : "arguments ")
                    + group
                        ._2()
                        .map(
                            it ->
                                (it.index() + 1)
                                    + it.path().map(step -> "." + (step.argument() + 1)).mkString())
                        .mkString(", ")
                    + " of "
                    + helpers.print(group._1()))
        .mkString("; ");
  }

  String weighted(
      Signature predicate,
      Norm norm,
      Map<ArgumentPosition, BigInteger> weights,
      BigDecimal constant) {
    return Excerpts.pattern(predicate, helpers) + ": " + form(predicate, norm, weights, constant);
  }

  /** One line for each predicate that it gives a weight or an offset. */
  List<String> measure(Measure measure) {
    return measure
        .weights()
        .keySet()
        .toList()
        .map(ArgumentPosition::predicate)
        .appendAll(measure.offsets().keySet())
        .distinct()
        .map(
            it ->
                weighted(
                    it,
                    measure.norm(),
                    measure.weights(),
                    new BigDecimal(measure.offsets().getOrElse(it, BigInteger.ZERO))));
  }

  String invariant(Invariant it) {
    if (it.weights().isEmpty()) {
      return helpers.labelled(it.pattern()) + " never holds";
    }
    Linear<String> greater =
        form(
            it.predicate(),
            it.norm(),
            it.weights().filterValues(w -> w.signum() > 0),
            it.constant().max(BigDecimal.ZERO));
    Linear<String> lesser =
        form(
                it.predicate(),
                it.norm(),
                it.weights().filterValues(w -> w.signum() < 0),
                it.constant().min(BigDecimal.ZERO))
            .negate();
    String only =
        it.pattern().equals(Invariant.anyAtom(it.predicate()))
            ? ""
            : " of the form " + helpers.labelled(it.pattern());
    return Excerpts.pattern(it.predicate(), helpers) + only + ": " + lesser + " <= " + greater;
  }

  String premise(Premise premise) {
    return premise.accept(
        new Premise.Visitor<String>() {
          @Override
          public String visit(Premise.NumericColumn it) {
            return argument(it.position())
                + (it.kind() == NumberKind.INTEGER ? " holds only integers" : " holds only numbers")
                + it.least().map(bound -> ", all at least " + bound.toPlainString()).getOrElse("")
                + it.greatest()
                    .map(bound -> ", all at most " + bound.toPlainString())
                    .getOrElse("");
          }

          @Override
          public String visit(Premise.Acyclic it) {
            return "there is no cycle along " + edgeRelations(it.edgeRelations());
          }
        });
  }

  String edgeRelations(List<Premise.EdgeRelation> edgeRelations) {
    return edgeRelations
        .map(
            edgeRelation -> {
              List<String> arguments =
                  edgeRelation
                      .pattern()
                      .arguments()
                      .zipWithIndex(
                          (it, i) ->
                              i == edgeRelation.from()
                                  ? "From"
                                  : i == edgeRelation.to() ? "To" : Excerpts.term(it));
              return arguments.mkString(
                      helpers.label(edgeRelation.pattern().signature()) + "(", ",", ")")
                  + (edgeRelation.distinct() ? " with From != To" : "");
            })
        .mkString(" and ");
  }

  private static Linear<String> form(
      Signature predicate,
      Norm norm,
      Map<ArgumentPosition, BigInteger> weights,
      BigDecimal constant) {
    return Linear.sum(
        weights
            .toList()
            .filter(it -> it._1().predicate().equals(predicate))
            .map(it -> Linear.of(name(norm, it._1())).times(new BigDecimal(it._2())))
            .append(Linear.constant(constant)));
  }

  private static String name(Norm norm, ArgumentPosition position) {
    String place =
        Excerpts.letter(position) + position.path().map(it -> "." + (it.argument() + 1)).mkString();
    return norm == Norm.VALUE ? place : norm + "(" + place + ")";
  }
}
