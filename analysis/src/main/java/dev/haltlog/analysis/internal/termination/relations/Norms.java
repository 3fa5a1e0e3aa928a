package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiPredicate;

/** The norms of terms as linear forms, and the norms that are worth trying. */
public final class Norms {
  /** The unknown for the least gap that a strict comparison leaves. It is in (0, 1]. */
  public static final Term GAP = Compound.symbol("#gap");

  private static final int MAX_SYMBOLS = 6;

  private Norms() {}

  public static Linear<Term> of(Norm norm, Term term) {
    return norm.accept(
        new Norm.Visitor<Linear<Term>>() {
          @Override
          public Linear<Term> size() {
            return Linear.<Term>sum(term.occurrences().map(Linear::of)).plus(term.nodes() - 1L);
          }

          @Override
          public Linear<Term> value() {
            return valueOf(term);
          }

          @Override
          public Linear<Term> height() {
            return Linear.of(term);
          }

          @Override
          public Linear<Term> order() {
            return Linear.of(term);
          }

          @Override
          public Linear<Term> structural(Norm.Structural it) {
            return structuralNorm(it, term);
          }
        });
  }

  /**
   * Norms that see less than the size does: the spine along the last or the first arguments, as of
   * a list; the spine of one symbol; and the number of occurrences of one symbol.
   */
  public static List<Norm> structuralNorms(List<PositiveRule> rules) {
    Set<Signature> found = new LinkedHashSet<>();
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
    List<Norm.Structural> norms =
        List.of(
            counting("length", all, (symbol, i) -> i == 0 || i == symbol.arity()),
            counting("left-depth", all, (symbol, i) -> i <= 1),
            counting("nodes", all, (symbol, i) -> true));
    for (Signature only : all.size() > 1 ? all.take(MAX_SYMBOLS) : List.<Signature>empty()) {
      norms =
          norms
              .append(
                  counting(
                      "length[" + only + "]",
                      List.of(only),
                      (symbol, i) -> i == 0 || i == symbol.arity()))
              .append(
                  counting(
                      "count[" + only + "]", all, (symbol, i) -> i > 0 || symbol.equals(only)));
    }
    return all.isEmpty() ? List.empty() : List.narrow(norms.distinctBy(Norm.Structural::symbols));
  }

  /** Entry 0 is the symbol's own weight, and entry i the factor of argument i. */
  private static Norm.Structural counting(
      String name, List<Signature> symbols, BiPredicate<Signature, Integer> counts) {
    return new Norm.Structural(
        name,
        symbols.toLinkedMap(
            it -> it, it -> List.rangeClosed(0, it.arity()).map(i -> counts.test(it, i) ? 1 : 0)));
  }

  /** Only variables and the listed symbols count. A queue stands in for recursion. */
  private static Linear<Term> structuralNorm(Norm.Structural norm, Term root) {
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
            norm.symbols().get(new Signature(compound.name(), term.children().size()))) {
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

  private static Linear<Term> valueOf(Term term) {
    return term.accept(
        new Term.Visitor<Linear<Term>>() {
          @Override
          public Linear<Term> visit(Variable it) {
            return Linear.of(it);
          }

          @Override
          public Linear<Term> visit(Numeral it) {
            return Linear.constant(it.value());
          }

          @Override
          public Linear<Term> visit(Text it) {
            return Linear.constant(0);
          }

          @Override
          public Linear<Term> visit(SpecialValue it) {
            return Linear.constant(0);
          }

          @Override
          public Linear<Term> visit(Compound it) {
            return ArgumentPosition.isInsideVariable(it) ? Linear.of(it) : Linear.constant(0);
          }

          @Override
          public Linear<Term> visit(Operation it) {
            return valueOfResult(it);
          }
        });
  }

  /** An operation that is not linear is an unknown of its own. */
  private static Linear<Term> valueOfResult(Operation term) {
    Term first = term.children().head();
    Term last = term.children().last();
    return switch (term.operator()) {
      case ADD -> valueOf(first).plus(valueOf(last));
      case SUBTRACT -> valueOf(first).minus(valueOf(last));
      case NEGATE -> valueOf(first).negate();
      case MULTIPLY -> {
        if (first instanceof Numeral factor) {
          yield valueOf(last).times(factor.value());
        }
        yield last instanceof Numeral factor
            ? valueOf(first).times(factor.value())
            : Linear.of(term);
      }
      case QUOTIENT, REMAINDER, DIVIDE, POWER, ABSOLUTE, AND, OR, XOR, COMPLEMENT, INTERVAL, POOL ->
          Linear.of(term);
    };
  }
}
