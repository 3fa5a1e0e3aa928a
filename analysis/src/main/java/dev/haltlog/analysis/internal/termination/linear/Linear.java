package dev.haltlog.analysis.internal.termination.linear;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable linear form with exact coefficients: a constant plus multiples of unknowns. */
public final class Linear<K> {
  private final Map<K, BigDecimal> coefficients;
  private final BigDecimal constant;

  private Linear(Map<K, BigDecimal> coefficients, BigDecimal constant) {
    this.coefficients = coefficients;
    this.constant = canonical(constant);
  }

  public static <K> Linear<K> constant(BigDecimal value) {
    return new Linear<>(Collections.emptyMap(), value);
  }

  public static <K> Linear<K> constant(long value) {
    return constant(BigDecimal.valueOf(value));
  }

  public static <K> Linear<K> of(K unknown) {
    return new Linear<>(Collections.singletonMap(unknown, BigDecimal.ONE), BigDecimal.ZERO);
  }

  public static <K> Linear<K> sum(Iterable<Linear<K>> forms) {
    Map<K, BigDecimal> total = new LinkedHashMap<>();
    BigDecimal constant = BigDecimal.ZERO;
    for (Linear<K> form : forms) {
      form.coefficients.forEach((unknown, value) -> total.merge(unknown, value, Linear::addOrDrop));
      constant = constant.add(form.constant);
    }
    return new Linear<>(total, constant);
  }

  public BigDecimal constant() {
    return constant;
  }

  public BigDecimal coefficient(K unknown) {
    return coefficients.getOrDefault(unknown, BigDecimal.ZERO);
  }

  /** The unknowns whose coefficient is not 0. */
  public List<K> unknowns() {
    return List.ofAll(coefficients.keySet());
  }

  public boolean isConstant() {
    return coefficients.isEmpty();
  }

  /** Whether it is at least 0 wherever its unknowns are. */
  public boolean isNeverNegative() {
    return constant.signum() >= 0 && unknowns().forAll(it -> coefficient(it).signum() > 0);
  }

  public Linear<K> plus(Linear<K> other) {
    return sum(List.of(this, other));
  }

  public Linear<K> plus(long value) {
    return new Linear<>(coefficients, constant.add(BigDecimal.valueOf(value)));
  }

  public Linear<K> minus(Linear<K> other) {
    return plus(other.negate());
  }

  public Linear<K> negate() {
    return times(BigDecimal.ONE.negate());
  }

  public Linear<K> times(BigDecimal factor) {
    Map<K, BigDecimal> scaled = new LinkedHashMap<>();
    if (factor.signum() != 0) {
      coefficients.forEach((unknown, it) -> scaled.put(unknown, canonical(it.multiply(factor))));
    }
    return new Linear<>(scaled, constant.multiply(factor));
  }

  public <L> Linear<L> substitute(Function<K, Linear<L>> replacement) {
    return sum(
        unknowns()
            .map(unknown -> replacement.apply(unknown).times(coefficient(unknown)))
            .prepend(constant(constant)));
  }

  public BigDecimal valueAt(Function<K, BigDecimal> point) {
    BigDecimal value = constant;
    for (Map.Entry<K, BigDecimal> term : coefficients.entrySet()) {
      value = value.add(term.getValue().multiply(point.apply(term.getKey())));
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Linear<?> that
        && constant.compareTo(that.constant) == 0
        && coefficients.equals(that.coefficients);
  }

  @Override
  public int hashCode() {
    int hash = constant.hashCode();
    for (Map.Entry<K, BigDecimal> term : coefficients.entrySet()) {
      hash += scramble(term.getKey().hashCode()) * term.getValue().hashCode();
    }
    return hash;
  }

  /**
   * Mixes a hash in a way that is not linear. Unknowns often have consecutive hashes, and without
   * this all forms such as x1 - x2 and x2 - x3 would collide.
   */
  private static int scramble(int hash) {
    return Integer.rotateLeft(hash * 0x9E3779B1, 13);
  }

  /** Reads like {@code 2*x - y + 3}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    coefficients.forEach(
        (unknown, value) -> {
          boolean unit = value.abs().compareTo(BigDecimal.ONE) == 0;
          append(text, value, (unit ? "" : value.abs().toPlainString() + "*") + unknown);
        });
    if (constant.signum() != 0 || isConstant()) {
      append(text, constant, constant.abs().toPlainString());
    }
    return text.toString();
  }

  private static void append(StringBuilder text, BigDecimal sign, String magnitude) {
    String plus = text.isEmpty() ? "" : " + ";
    String minus = text.isEmpty() ? "-" : " - ";
    text.append(sign.signum() < 0 ? minus : plus).append(magnitude);
  }

  private static @Nullable BigDecimal addOrDrop(BigDecimal a, BigDecimal b) {
    BigDecimal sum = a.add(b);
    return sum.signum() == 0 ? null : canonical(sum);
  }

  private static BigDecimal canonical(BigDecimal value) {
    return value.scale() == 0 ? value : new Numeral(value).value();
  }
}
