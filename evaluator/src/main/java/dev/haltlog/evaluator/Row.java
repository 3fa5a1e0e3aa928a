package dev.haltlog.evaluator;

import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One atom of a table. Its columns are counted from 0. */
public final class Row {
  private final TableSnapshot table;
  private final int row;

  Row(TableSnapshot table, int row) {
    this.table = table;
    this.row = row;
  }

  /** {@return the number of columns} */
  public int size() {
    return table.predicate().arity();
  }

  /**
   * {@return the value in a column}
   *
   * @param column its number
   */
  public Value get(int column) {
    return new Value(table.term(row, column));
  }

  /**
   * {@return the value in a column}
   *
   * @param column its name, in any case
   */
  public Value get(String column) {
    return get(table.columnNamed(column));
  }

  /**
   * {@return the same as {@code get(column).kind()}, without making a value}
   *
   * @param column its number
   */
  public Value.Kind kind(int column) {
    return Value.Kind.of(table.kind(row, column));
  }

  /**
   * {@return the same as {@code get(column).asLong()}, without making a value}
   *
   * @param column its number
   */
  public long asLong(int column) {
    long integer = table.terms().integer(table.cell(row, column));
    return integer == TermStore.NOT_INTEGER ? get(column).asLong() : integer;
  }

  /**
   * {@return the same as {@code get(column).asText()}, without making a value of a string}
   *
   * @param column its number
   */
  public String asText(int column) {
    int value = table.cell(row, column);
    return table.terms().functor(value) == Functors.TEXT
        ? table.terms().textOf(value)
        : get(column).asText();
  }

  /** {@return the values of all columns, in order} */
  public List<Value> values() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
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
