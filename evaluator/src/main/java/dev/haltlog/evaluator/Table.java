package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.storage.RowOrder;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The atoms of one predicate in a model. Immutable, and safe to share between threads. */
public final class Table implements Iterable<Row> {
  private final Signature predicate;
  private final Rows rows;
  private final TermStore terms;
  private final List<String> names;
  private final List<@Nullable ColumnType> declared;
  private volatile @Nullable List<Column> columns;

  Table(
      Signature predicate,
      Rows rows,
      TermStore terms,
      List<String> names,
      List<@Nullable ColumnType> declared) {
    this.predicate = predicate;
    this.rows = rows;
    this.terms = terms;
    this.names = names;
    this.declared = declared;
  }

  public Signature predicate() {
    return predicate;
  }

  /** The number of rows. */
  public long size() {
    return rows.size();
  }

  /** The columns. The first call reads the whole table, to find their types. */
  public List<Column> columns() {
    List<Column> known = columns;
    if (known == null) {
      known =
          IntStream.range(0, names.size())
              .mapToObj(
                  it ->
                      new Column(names.get(it), ColumnTypes.of(rows, it, terms, declared.get(it))))
              .toList();
      columns = known;
    }
    return known;
  }

  /** The rows in no particular order, which is the quickest. */
  @Override
  public Iterator<Row> iterator() {
    return stream().iterator();
  }

  /** The rows in no particular order. */
  public Stream<Row> stream() {
    return IntStream.range(0, rows.size()).mapToObj(row -> new Row(this, row));
  }

  /** The rows in the order of terms, column by column. */
  public List<Row> sorted() {
    return Arrays.stream(RowOrder.of(rows, terms)).mapToObj(row -> new Row(this, row)).toList();
  }

  @Override
  public String toString() {
    return predicate + " with " + size() + (size() == 1 ? " row" : " rows");
  }

  TermStore terms() {
    return terms;
  }

  Rows rows() {
    return rows;
  }

  int cell(int row, int column) {
    return rows.get(row, Objects.checkIndex(column, rows.width()));
  }

  int indexOf(String column) {
    for (int index = 0; index < names.size(); index++) {
      if (names.get(index).equalsIgnoreCase(column)) {
        return index;
      }
    }
    throw new NoSuchElementException(predicate + " has no column " + column + ", only " + names);
  }
}
