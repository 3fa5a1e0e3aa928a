package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Objects;

/**
 * Converts between stored values and the syntax tree, without recursion and keeping what is shared.
 */
public final class TermConverter {
  private TermConverter() {}

  /** Interns a term that has no variable and no operation. */
  public static int intern(TermStore terms, Term root) {
    if (root.children().isEmpty()) {
      return leaf(terms, root);
    }
    IdentityHashMap<Term, Integer> done = new IdentityHashMap<>(4);
    Deque<Term> pending = new ArrayDeque<>(4);
    pending.push(root);
    int value = TermStore.MISSING;
    while (!pending.isEmpty()) {
      Compound term = (Compound) pending.element();
      int[] arguments = new int[term.children().size()];
      int known = 0;
      for (Term child : term.children()) {
        Integer argument =
            child.children().isEmpty() ? Integer.valueOf(leaf(terms, child)) : done.get(child);
        if (argument == null) {
          pending.push(child);
        } else {
          arguments[known++] = argument;
        }
      }
      if (known == arguments.length) {
        value = terms.compound(terms.functors().of(term.name(), known), arguments);
        done.put(pending.pop(), value);
      }
    }
    return value;
  }

  /** The tuple of a ground atom. */
  public static int[] intern(TermStore terms, Atom fact) {
    int[] tuple = new int[fact.arguments().size()];
    int column = 0;
    for (Term argument : fact.arguments()) {
      tuple[column++] = intern(terms, argument);
    }
    return tuple;
  }

  public static Term read(TermStore terms, int root) {
    if (terms.arity(root) == 0) {
      return leaf(terms, root);
    }
    java.util.Map<Integer, Term> done = new HashMap<>();
    Deque<Integer> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      int value = pending.element();
      List<Term> arguments = List.empty();
      for (int index = terms.arity(value) - 1; index >= 0; index--) {
        int child = terms.argument(value, index);
        Term argument = terms.arity(child) == 0 ? leaf(terms, child) : done.get(child);
        if (argument == null) {
          pending.push(child);
        } else {
          arguments = arguments.prepend(argument);
        }
      }
      if (arguments.size() == terms.arity(value)) {
        done.putIfAbsent(
            pending.pop(), new Compound(terms.functors().name(terms.functor(value)), arguments));
      }
    }
    return Objects.requireNonNull(done.get(root));
  }

  /** Interns all terms of one store in another, and returns where each went. */
  public static TermMap copy(TermStore from, TermStore to) {
    return from.fold(
        (value, copies) -> {
          int[] arguments = new int[from.arity(value)];
          for (int index = 0; index < arguments.length; index++) {
            arguments[index] = from.argument(value, index);
          }
          copies.apply(arguments);
          return copyOver(arguments, from, value, to);
        });
  }

  /** Interns one term of a store in another. {@code copies} says where earlier ones went. */
  public static int copy(
      TermStore from, int root, TermStore to, java.util.Map<Integer, Integer> copies) {
    if (TermStore.isInline(root)) {
      return root;
    }
    Deque<Integer> pending = new ArrayDeque<>(java.util.List.of(root));
    while (!copies.containsKey(root)) {
      int value = pending.element();
      int[] arguments = new int[from.arity(value)];
      int waiting = pending.size();
      for (int index = 0; index < arguments.length; index++) {
        int argument = from.argument(value, index);
        arguments[index] = copies.getOrDefault(argument, argument);
        if (!TermStore.isInline(argument) && !copies.containsKey(argument)) {
          pending.push(argument);
        }
      }
      if (pending.size() == waiting) {
        copies.put(pending.pop(), copyOver(arguments, from, value, to));
      }
    }
    return Objects.requireNonNull(copies.get(root));
  }

  /** The value's symbol over arguments that are copied already. */
  private static int copyOver(int[] arguments, TermStore from, int value, TermStore to) {
    int functor = from.functor(value);
    if (functor == Functors.TEXT || functor == Functors.DECIMAL) {
      return to.copyOfBoxed(from, value);
    }
    return arguments.length == 0
        ? leaf(to, leaf(from, value))
        : to.compound(to.functors().of(from.functors().name(functor), arguments.length), arguments);
  }

  /** A value without arguments, as a term. */
  static Term leaf(TermStore terms, int value) {
    return switch (terms.functor(value)) {
      case Functors.INTEGER, Functors.DECIMAL -> Objects.requireNonNull(terms.number(value));
      case Functors.TEXT -> new Text(terms.textOf(value));
      case Functors.SPECIAL ->
          value == TermStore.NULL
              ? SpecialValue.NULL
              : value == TermStore.INF ? SpecialValue.INF : SpecialValue.SUP;
      default -> Compound.symbol(terms.functors().name(terms.functor(value)));
    };
  }

  private static int leaf(TermStore terms, Term term) {
    if (term instanceof Numeral number) {
      return terms.of(number);
    }
    if (term instanceof Text text) {
      return terms.text(text.value());
    }
    if (term instanceof Compound symbol) {
      return terms.symbol(symbol.name());
    }
    return switch ((SpecialValue) term) {
      case INF -> TermStore.INF;
      case SUP -> TermStore.SUP;
      case NULL -> TermStore.NULL;
    };
  }
}
