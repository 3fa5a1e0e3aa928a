package dev.haltlog.analysis.internal.termination.linear;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Says that a sum of unknown weights, each times a linear form over variables, is at least 0.
 * Immutable.
 */
public final class Inequality<V> {
  private final List<Tuple2<Object, Linear<V>>> parts;

  private Inequality(List<Tuple2<Object, Linear<V>>> parts) {
    this.parts = parts;
  }

  public static <V> Inequality<V> empty() {
    return new Inequality<>(List.empty());
  }

  public Inequality<V> plus(Object weight, Linear<V> form) {
    return new Inequality<>(parts.append(Tuple.of(weight, form)));
  }

  public Inequality<V> minus(Inequality<V> other) {
    return new Inequality<>(parts.appendAll(other.parts.map(part -> part.map2(Linear::negate))));
  }

  public Inequality<V> map(UnaryOperator<Linear<V>> change) {
    return new Inequality<>(parts.map(part -> part.map2(change)));
  }

  public Linear<Object> constant() {
    return collect(Linear::constant);
  }

  /**
   * The forms that are all at least 0 exactly if this holds for all variables that are at least 0:
   * each coefficient, and last the constant. This is the paper's lemma on linear inequalities.
   */
  public List<Linear<Object>> conditions() {
    Map<V, java.util.List<Linear<Object>>> terms = new LinkedHashMap<>();
    for (Tuple2<Object, Linear<V>> part : parts) {
      for (V variable : part._2().unknowns()) {
        terms
            .computeIfAbsent(variable, unused -> new ArrayList<>())
            .add(Linear.of(part._1()).times(part._2().coefficient(variable)));
      }
    }
    return List.ofAll(terms.values())
        .map(Linear::sum)
        .append(constant())
        .filter(form -> !form.isConstant());
  }

  /** The forms that are all at least 0 exactly if this holds throughout the polyhedron. */
  public List<Linear<Object>> conditionsOn(Polyhedron<V> polyhedron) {
    List<Linear<Object>> weights = parts.map(part -> Linear.of(part._1()));
    return polyhedron
        .project(parts.map(Tuple2::_2))
        .map(generator -> Linear.sum(weights.zipWith(generator.tail(), Linear::times)))
        .filter(form -> !form.isConstant())
        .distinct();
  }

  private Linear<Object> collect(Function<Linear<V>, BigDecimal> pick) {
    return Linear.sum(parts.map(part -> Linear.of(part._1()).times(pick.apply(part._2()))));
  }
}
