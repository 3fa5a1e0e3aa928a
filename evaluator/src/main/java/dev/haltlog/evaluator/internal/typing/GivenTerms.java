package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Tells a {@link ValueFlow} what stands inside the compound terms at one argument of the input. */
final class GivenTerms {
  /** Terms can be deep, and can share subterms, so the first so many symbols stand for all. */
  private static final int MAX_SYMBOLS = 20_000;

  /** So many rows of a table stand for all. */
  private static final int SAMPLE = 200;

  private record Subterm(Compound term, AbstractValues place) {}

  private final ValueFlow flow;
  private final ArgumentPosition argument;
  private int symbolsLeft = MAX_SYMBOLS;

  GivenTerms(ValueFlow flow, ArgumentPosition argument) {
    this.flow = flow;
    this.argument = argument;
  }

  /** Adds a sample of the compound terms in this argument's column of a table. */
  void addSample(int rows, IntUnaryOperator cellOfRow, TermStore terms) {
    int found = 0;
    int stride = 1 + rows / SAMPLE;
    for (int row = 0; row < rows && symbolsLeft > 0; row += found < SAMPLE ? 1 : stride) {
      int value = cellOfRow.applyAsInt(row);
      if (terms.arity(value) > 0) {
        add(TermConverter.read(terms, value));
        found++;
      }
    }
  }

  /** Adds the arguments of a value, at any depth. */
  void add(Term value) {
    if (!(value instanceof Compound root) || root.children().isEmpty()) {
      return;
    }
    Deque<Subterm> pending = new ArrayDeque<>(List.of(new Subterm(root, flow.at(argument))));
    while (!pending.isEmpty() && symbolsLeft > 0) {
      Subterm next = pending.pop();
      Iterator<AbstractValues> places = flow.addShape(next.place, next.term, argument).iterator();
      for (Term child : next.term.children()) {
        AbstractValues place = places.next();
        symbolsLeft--;
        place.add(ValueKind.of(child), argument);
        if (child instanceof Compound compound && !child.children().isEmpty()) {
          pending.push(new Subterm(compound, place));
        }
      }
    }
  }
}
