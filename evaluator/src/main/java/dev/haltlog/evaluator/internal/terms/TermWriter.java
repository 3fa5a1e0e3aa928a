package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.control.LimitReached;
import java.util.Arrays;

/** Writes stored values in the language's syntax, straight from the store and without recursion. */
public final class TermWriter {
  /**
   * The most symbols to print for one term. With shared subterms, a term can be small in memory and
   * exponentially larger in print.
   */
  public static final int MAX_NODES = 50_000_000;

  /**
   * On the stack in place of an argument's index: the value is a list cell whose item has been
   * written.
   */
  private static final int AFTER_ITEM = -1;

  /** On the stack in place of an argument's index: the tail after a {@code |} has been written. */
  private static final int AFTER_TAIL = -2;

  private final TermStore terms;
  private final StringBuilder out;

  /** Pairs of a term that is partly written and the index of its next argument. */
  private int[] stack = new int[16];

  private int top;

  public TermWriter(TermStore terms, StringBuilder out) {
    this.terms = terms;
    this.out = out;
  }

  /**
   * The number of nodes that each symbol and compound term has in print, capped just above {@link
   * #MAX_NODES}.
   */
  public static TermMap printedSizes(TermStore terms) {
    TermMap known = terms.printedSizes;
    if (known == null || known.records() < terms.recordCount()) {
      known = count(terms);
      terms.printedSizes = known;
    }
    return known;
  }

  private static TermMap count(TermStore terms) {
    return terms.foldRecords(
        (value, sizes) -> {
          long nodes = 1;
          for (int index = 0; index < terms.arity(value); index++) {
            nodes += sizes.get(terms.argument(value, index), 1);
          }
          return (int) Math.min(nodes, MAX_NODES + 1);
        });
  }

  public static LimitReached tooLarge(String what) {
    return new LimitReached(
        LimitReached.Kind.CAPACITY,
        what + " is too large to print: it has more than " + MAX_NODES + " symbols",
        "count the atoms (--count), or #show other predicates");
  }

  public void write(int root) {
    open(root);
    while (top > 0) {
      int index = stack[--top];
      int value = stack[--top];
      if (index == AFTER_ITEM) {
        continueList(terms.argument(value, 1));
      } else if (index == AFTER_TAIL) {
        out.append(']');
      } else if (index < terms.arity(value)) {
        out.append(index == 0 ? '(' : ',');
        push(value, index + 1);
        open(terms.argument(value, index));
      } else {
        out.append(index == 1 && unsigned(name(value)).isEmpty() ? ",)" : ")");
      }
    }
  }

  /** Writes a value up to its first argument, and leaves the rest to the stack. */
  private void open(int start) {
    int value = start;
    while (terms.functors().isListCell(terms.functor(value))) {
      out.append(name(value).startsWith("-") ? "-[" : "[");
      push(value, AFTER_ITEM);
      value = terms.argument(value, 0);
    }
    if (TermStore.isInline(value)) {
      out.append(value);
    } else if (terms.functor(value) == Functors.TEXT) {
      Text.quote(terms.textOf(value), out);
    } else if (!Functors.isNamed(terms.functor(value))) {
      out.append(TermConverter.leaf(terms, value));
    } else if (terms.arity(value) > 0) {
      out.append(name(value));
      push(value, 0);
    } else {
      out.append(name(value)).append(unsigned(name(value)).isEmpty() ? "()" : "");
    }
  }

  private void continueList(int rest) {
    if (name(rest).equals(Compound.NIL)) {
      out.append(']');
    } else if (name(rest).equals(Compound.CONS)) {
      out.append(',');
      push(rest, AFTER_ITEM);
      open(terms.argument(rest, 0));
    } else {
      out.append('|');
      push(rest, AFTER_TAIL);
      open(rest);
    }
  }

  private void push(int value, int index) {
    if (top == stack.length) {
      stack = Arrays.copyOf(stack, top * 2);
    }
    stack[top++] = value;
    stack[top++] = index;
  }

  private String name(int value) {
    return terms.functors().name(terms.functor(value));
  }

  private static String unsigned(String name) {
    return name.startsWith("-") ? name.substring(1) : name;
  }
}
