package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Converts terms between a store and the syntax tree, and between two stores. Nothing here recurses
 * on a term's depth, and a shared subterm is converted once and stays shared.
 */
public final class TermConverter {
  private TermConverter() {}

  /** Interns a term that has no variable and no operation. */
  public static int intern(TermStore terms, Term root) {
    return root.accept(new Interner(terms));
  }

  /** Interns a compound term with arguments, those before the terms that hold them. */
  private static int internBottomUp(TermStore terms, Compound root) {
    IdentityHashMap<Term, Integer> done = new IdentityHashMap<>(4);
    Deque<Compound> pending = new ArrayDeque<>(4);
    pending.push(root);
    int value = TermStore.MISSING;
    while (!pending.isEmpty()) {
      Compound term = pending.element();
      int[] arguments = new int[term.children().size()];
      int known = 0;
      for (Term child : term.children()) {
        if (!(child instanceof Compound inner) || inner.children().isEmpty()) {
          arguments[known++] = intern(terms, child);
        } else if (done.containsKey(inner)) {
          arguments[known++] = done.get(inner);
        } else {
          pending.push(inner);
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

  /** The syntax tree of a value. */
  public static Term read(TermStore terms, int root) {
    if (terms.arity(root) == 0) {
      return leaf(terms, root);
    }
    Map<Integer, Term> done = new HashMap<>();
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
          return copyWithArguments(arguments, from, value, to);
        });
  }

  /**
   * Interns one term of a store in another.
   *
   * @param copies the values that earlier calls gave to terms of {@code from}, to which this call
   *     adds
   */
  public static int copy(TermStore from, int root, TermStore to, Map<Integer, Integer> copies) {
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
        copies.put(pending.pop(), copyWithArguments(arguments, from, value, to));
      }
    }
    return Objects.requireNonNull(copies.get(root));
  }

  /** Interns a term in {@code to}, given the values that its arguments have there. */
  private static int copyWithArguments(int[] arguments, TermStore from, int value, TermStore to) {
    if (TermStore.isScalar(value)) {
      return to.scalars().copyOf(from.scalars(), value);
    }
    return arguments.length == 0
        ? intern(to, leaf(from, value))
        : to.compound(
            to.functors().of(from.functors().name(from.functor(value)), arguments.length),
            arguments);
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

  private record Interner(TermStore terms) implements Term.Visitor<Integer> {
    @Override
    public Integer visit(Numeral numeral) {
      return terms.of(numeral);
    }

    @Override
    public Integer visit(Text text) {
      return terms.text(text.value());
    }

    @Override
    public Integer visit(SpecialValue special) {
      return switch (special) {
        case INF -> TermStore.INF;
        case SUP -> TermStore.SUP;
        case NULL -> TermStore.NULL;
      };
    }

    @Override
    public Integer visit(Compound compound) {
      return compound.children().isEmpty()
          ? terms.symbol(compound.name())
          : internBottomUp(terms, compound);
    }

    @Override
    public Integer visit(Variable variable) {
      throw new IllegalArgumentException("not a value: " + variable);
    }

    @Override
    public Integer visit(Operation operation) {
      throw new IllegalArgumentException("not a value: " + operation);
    }
  }
}
