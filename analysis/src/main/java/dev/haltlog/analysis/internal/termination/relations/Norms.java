package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.function.BiPredicate;

/** The norms of terms as linear forms, and the norms that are worth trying. */
public final class Norms {
  /** The unknown for the least gap that a strict comparison leaves. It is in (0, 1]. */
  public static final Term GAP = Compound.symbol("#gap");

  private static final int MAX_SYMBOLS = 6;

  private Norms() {}

  public static Linear<Term> of(Norm norm, Term term) {
    if (norm == Norm.SIZE) {
      return Linear.<Term>sum(term.occurrences().map(Linear::of)).plus(term.nodes() - 1L);
    }
    if (norm instanceof Norm.Structural shape) {
      return shape(shape, term);
    }
    return norm == Norm.VALUE ? value(term) : Linear.of(term);
  }

  /**
   * Norms that see less than the size does: the spine along the last or the first arguments, as of
   * a list; the spine of one symbol; and the number of occurrences of one symbol.
   */
  public static List<Norm> shapes(List<PositiveRule> rules) {
    java.util.Set<Signature> found = new java.util.LinkedHashSet<>();
    for (Term term :
        rules.flatMap(rule -> rule.body().prepend(rule.head())).flatMap(Atom::arguments)) {
      term.forEachOpenSubterm(
          it -> {
            if (it instanceof Compound compound) {
              found.add(new Signature(compound.name(), it.children().size()));
            }
          });
    }
    List<Signature> all = List.ofAll(found);
    List<Norm.Structural> shapes =
        List.of(
            shape("length", all, (symbol, i) -> i == 0 || i == symbol.arity()),
            shape("left-depth", all, (symbol, i) -> i <= 1),
            shape("nodes", all, (symbol, i) -> true));
    for (Signature only : all.size() > 1 ? all.take(MAX_SYMBOLS) : List.<Signature>empty()) {
      shapes =
          shapes
              .append(
                  shape(
                      "length[" + only + "]",
                      List.of(only),
                      (symbol, i) -> i == 0 || i == symbol.arity()))
              .append(
                  shape("count[" + only + "]", all, (symbol, i) -> i > 0 || symbol.equals(only)));
    }
    return all.isEmpty() ? List.empty() : List.narrow(shapes.distinctBy(Norm.Structural::symbols));
  }

  /** Entry 0 is the symbol's own weight, and entry i the factor of argument i. */
  private static Norm.Structural shape(
      String name, List<Signature> symbols, BiPredicate<Signature, Integer> counts) {
    return new Norm.Structural(
        name,
        symbols.toLinkedMap(
            it -> it, it -> List.rangeClosed(0, it.arity()).map(i -> counts.test(it, i) ? 1 : 0)));
  }

  private static Linear<Term> shape(Norm.Structural shape, Term root) {
    java.util.List<Linear<Term>> parts = new ArrayList<>();
    Deque<Tuple2<Term, BigDecimal>> pending =
        new ArrayDeque<>(java.util.List.of(Tuple.of(root, BigDecimal.ONE)));
    while (!pending.isEmpty()) {
      Term term = pending.element()._1();
      BigDecimal factor = pending.remove()._2();
      if (term instanceof Variable) {
        parts.add(Linear.of(term).times(factor));
      } else if (term instanceof Compound compound) {
        for (List<Integer> numbers :
            shape.symbols().get(new Signature(compound.name(), term.children().size()))) {
          parts.add(Linear.<Term>constant(numbers.head()).times(factor));
          term.children()
              .zip(numbers.tail())
              .filter(it -> it._2() != 0)
              .forEach(
                  it ->
                      pending.add(it.map2(number -> factor.multiply(BigDecimal.valueOf(number)))));
        }
      }
    }
    return Linear.sum(parts);
  }

  private static Linear<Term> value(Term term) {
    if (term instanceof Numeral number) {
      return Linear.constant(number.value());
    }
    if (term instanceof Operation operation) {
      Term first = term.children().head();
      Term last = term.children().last();
      Option<Term> number = term.children().find(Numeral.class::isInstance);
      return switch (operation.operator()) {
        case ADD -> value(first).plus(value(last));
        case SUBTRACT -> value(first).minus(value(last));
        case NEGATE -> value(first).negate();
        case MULTIPLY ->
            number
                .map(it -> value(term.children().remove(it).head()).times(((Numeral) it).value()))
                .getOrElse(() -> Linear.of(term));
        default -> Linear.of(term);
      };
    }
    return term instanceof Variable || ArgumentPosition.isInsideVariable(term)
        ? Linear.of(term)
        : Linear.constant(0);
  }
}
