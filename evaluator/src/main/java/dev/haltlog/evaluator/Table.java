package dev.haltlog.evaluator;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.model.RowLookup;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The atoms of one predicate in a model. Immutable, and safe to share between threads. */
public final class Table implements Iterable<Row> {
  private final TableSnapshot snapshot;

  /** Kept, since callers ask for it row by row. If threads race, either list will do. */
  private volatile @Nullable List<Column> columns;

  Table(TableSnapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** {@return the predicate whose atoms these are} */
  public Signature predicate() {
    return snapshot.predicate();
  }

  /** {@return the number of rows} */
  public long size() {
    return snapshot.size();
  }

  /** {@return the columns} The first call reads the whole table, to find their types. */
  public List<Column> columns() {
    List<Column> known = columns;
    if (known == null) {
      known = snapshot.columns().stream().map(Column::new).toList();
      columns = known;
    }
    return known;
  }

  /** {@return the rows in no particular order, which is the quickest} */
  @Override
  public Iterator<Row> iterator() {
    return rows(snapshot.allRows());
  }

  /** {@return the rows in no particular order} */
  public Stream<Row> stream() {
    return IntStream.range(0, snapshot.size()).mapToObj(row -> new Row(snapshot, row));
  }

  /**
   * {@return the rows that have, in each of some columns, one of the values given for it} The first
   * look-up in a column builds an index, of about five bytes a row.
   *
   * @param values by the number of their column, counted from 0
   */
  public Iterable<Row> where(Map<Integer, ? extends Collection<Value>> values) {
    if (values.isEmpty()) {
      return this;
    }
    Map<Integer, List<Term>> terms = new LinkedHashMap<>();
    values.forEach((column, any) -> terms.put(column, any.stream().map(Value::term).toList()));
    RowLookup lookup = new RowLookup(snapshot, terms);
    return () -> rows(lookup.rows());
  }

  /** {@return the rows in the order of terms, column by column} */
  public List<Row> sorted() {
    return Arrays.stream(snapshot.sortedRows()).mapToObj(row -> new Row(snapshot, row)).toList();
  }

  /** Two of these are equal if they stand for the very same state of one relation. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table that && snapshot.equals(that.snapshot);
  }

  @Override
  public int hashCode() {
    return snapshot.hashCode();
  }

  @Override
  public String toString() {
    return predicate() + " with " + size() + (size() == 1 ? " row" : " rows");
  }

  private Iterator<Row> rows(PrimitiveIterator.OfInt numbers) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return numbers.hasNext();
      }

      @Override
      public Row next() {
        return new Row(snapshot, numbers.nextInt());
      }
    };
  }
}
