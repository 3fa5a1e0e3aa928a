package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;

/**
 * Shows that a model is infinite: from some facts an instance of a pattern is derived, and from any
 * instance of the pattern a larger one.
 *
 * <p>In the loop's terms, {@link #TURN} stands for the number of turns made so far, and occurs only
 * as {@code a + b*TURN}. Other variables stand for any term.
 *
 * @param facts input facts
 * @param prefix firings without variables, the last of which derives {@code first}
 * @param first the pattern at turn 0
 */
public record Witness(
    List<Atom> facts, List<Firing> prefix, Atom first, Atom pattern, List<Firing> loop) {
  public static final Variable TURN = Variable.computed("turn", Compound.symbol("n"));

  /** A clause and one of its head atoms, with a term for each variable. */
  public record Firing(Clause clause, Head.Candidate candidate, Map<Variable, Term> bindings) {
    public Atom head() {
      return candidate.atom().map(term -> Matching.apply(bindings, term));
    }

    public List<Goal> goals() {
      return clause.body().appendAll(candidate.condition());
    }
  }

  /** The term {@code start + step*TURN}. */
  public static Term progression(BigDecimal start, BigDecimal step) {
    return step.signum() == 0
        ? new Numeral(start)
        : Operation.of(
            Operator.ADD,
            List.of(
                new Numeral(start),
                Operation.of(Operator.MULTIPLY, List.of(new Numeral(step), TURN))));
  }
}
