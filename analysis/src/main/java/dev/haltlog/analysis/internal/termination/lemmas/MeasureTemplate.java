package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.LinearProgram;
import dev.haltlog.analysis.internal.termination.linear.Solution;
import dev.haltlog.analysis.internal.termination.relations.Norms;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** A measure whose weights are still unknowns of a linear program. */
final class MeasureTemplate {
  private final Norm norm;
  private final Map<Signature, List<ArgumentPosition>> positions;
  private final Predicate<ArgumentPosition> mayBeNegative;

  MeasureTemplate(
      Norm norm,
      List<Signature> predicates,
      Function<Signature, List<ArgumentPosition>> positions,
      Predicate<ArgumentPosition> mayBeNegative) {
    this.norm = norm;
    this.positions = predicates.toLinkedMap(it -> it, positions);
    this.mayBeNegative = mayBeNegative;
  }

  List<ArgumentPosition> positions() {
    return positions.values().toList().flatMap(it -> it);
  }

  /**
   * A linear program with each position as the unknown for its weight. Its objective keeps the
   * weights small, so that the report is easy to read.
   */
  LinearProgram program(Linear<Object> furtherCost) {
    LinearProgram program = new LinearProgram();
    positions().filter(mayBeNegative).forEach(program::signed);
    program.minimise(Linear.sum(positions().<Linear<Object>>map(Linear::of).prepend(furtherCost)));
    return program;
  }

  /**
   * The atom's measure. The predicate is the unknown for its offset; only differences of offsets
   * matter, so none need be negative.
   */
  Inequality<Term> of(Atom atom) {
    Inequality<Term> sum = Inequality.<Term>empty().plus(atom.signature(), Linear.constant(1));
    for (ArgumentPosition position : positions.getOrElse(atom.signature(), List.empty())) {
      sum = sum.plus(position, Norms.of(norm, position.termIn(atom)));
    }
    return sum;
  }

  Measure measure(Solution solution) {
    return new Measure(
        norm,
        positions().toLinkedMap(it -> it, solution::get).filterValues(it -> it.signum() != 0),
        positions
            .keySet()
            .toList()
            .toLinkedMap(it -> it, solution::get)
            .filterValues(it -> it.signum() != 0));
  }
}
