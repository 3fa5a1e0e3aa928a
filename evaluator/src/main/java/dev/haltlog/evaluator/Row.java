package dev.haltlog.evaluator;

import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One atom of a table. Its columns are counted from 0. */
public final class Row {
  private final Table table;
  private final int row;

  Row(Table table, int row) {
    this.table = table;
    this.row = row;
  }

  public int size() {
    return table.predicate().arity();
  }

  public Value get(int column) {
    return new Value(Trees.read(table.terms(), table.cell(row, column)));
  }

  /** The value in the column of this name, in any case. */
  public Value get(String column) {
    return get(table.indexOf(column));
  }

  /** The same as {@code get(column).kind()}, with no value made. So are the next two. */
  public Value.Kind kind(int column) {
    return kindOf(table.cell(row, column), table.terms());
  }

  /** See {@link Value#asLong}. */
  public long asLong(int column) {
    long integer = table.terms().integer(table.cell(row, column));
    return integer == TermStore.NOT_INTEGER ? get(column).asLong() : integer;
  }

  /** See {@link Value#asText}. */
  public String asText(int column) {
    int value = table.cell(row, column);
    return table.terms().functor(value) == Functors.TEXT
        ? table.terms().textOf(value)
        : get(column).asText();
  }

  public List<Value> values() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  int cell(int column) {
    return table.cell(row, column);
  }

  static Value.Kind kindOf(int value, TermStore terms) {
    return switch (terms.functor(value)) {
      case Functors.INTEGER -> Value.Kind.INTEGER;
      case Functors.DECIMAL -> Value.Kind.DECIMAL;
      case Functors.TEXT -> Value.Kind.TEXT;
      case Functors.SPECIAL ->
          value == TermStore.NULL
              ? Value.Kind.NULL
              : value == TermStore.INF ? Value.Kind.INF : Value.Kind.SUP;
      default -> terms.arity(value) == 0 ? Value.Kind.SYMBOL : Value.Kind.COMPOUND;
    };
  }

  /** Rows are equal if their predicates and values are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row that
        && table.predicate().equals(that.table.predicate())
        && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  /** The atom in the language's syntax, without a full stop. */
  @Override
  public String toString() {
    Term atom =
        new Compound(
            table.predicate().name(), io.vavr.collection.List.ofAll(values()).map(Value::term));
    return new Value(
            table.predicate().equals(CoreProgram.SHOWN_TERM) ? atom.children().head() : atom)
        .toString();
  }
}
