package dev.haltlog.analysis.internal.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.certificate.Measure;
import dev.haltlog.analysis.internal.certificate.Norm;
import dev.haltlog.analysis.internal.linear.Inequality;
import dev.haltlog.analysis.internal.linear.Linear;
import dev.haltlog.analysis.internal.linear.LinearProgram;
import dev.haltlog.analysis.internal.linear.Solution;
import dev.haltlog.analysis.internal.relations.Norms;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Term;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** A measure whose weights are still unknowns of a linear program. */
final class Template {
  private final Norm norm;
  private final Map<Signature, List<Position>> places;
  private final Predicate<Position> mayBeNegative;

  Template(
      Norm norm,
      List<Signature> predicates,
      Function<Signature, List<Position>> places,
      Predicate<Position> mayBeNegative) {
    this.norm = norm;
    this.places = predicates.toLinkedMap(it -> it, places);
    this.mayBeNegative = mayBeNegative;
  }

  List<Position> positions() {
    return places.values().toList().flatMap(it -> it);
  }

  /**
   * A program over the weights, which each position names, and which are kept small for the reader.
   */
  LinearProgram program(Linear<Object> furtherCost) {
    LinearProgram program = new LinearProgram();
    positions().filter(mayBeNegative).forEach(program::signed);
    program.minimise(Linear.sum(positions().<Linear<Object>>map(Linear::of).prepend(furtherCost)));
    return program;
  }

  /**
   * The predicate names its own offset. Only differences of offsets matter, so they can be
   * positive.
   */
  Inequality<Term> of(Atom atom) {
    Inequality<Term> sum = Inequality.<Term>empty().plus(atom.signature(), Linear.constant(1));
    for (Position position : places.getOrElse(atom.signature(), List.empty())) {
      sum = sum.plus(position, Norms.of(norm, position.termIn(atom)));
    }
    return sum;
  }

  Measure measure(Solution solution) {
    return new Measure(
        norm,
        positions().toLinkedMap(it -> it, solution::get).filterValues(it -> it.signum() != 0),
        places
            .keySet()
            .toList()
            .toLinkedMap(it -> it, solution::get)
            .filterValues(it -> it.signum() != 0));
  }
}
