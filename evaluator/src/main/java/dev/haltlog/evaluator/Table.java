package dev.haltlog.evaluator;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.storage.ColumnIndex;
import dev.haltlog.evaluator.internal.storage.RowOrder;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The atoms of one predicate in a model. Immutable, and safe to share between threads. */
public final class Table implements Iterable<Row> {
  /** Columns that are wide enough for the first {@code rows} rows. */
  private record Survey(List<Column> columns, int rows) {}

  private final Signature predicate;
  private final Rows rows;
  private final TermStore terms;

  /** Shared with the tables that are earlier and later states of one growing relation. */
  private final Map<Integer, ColumnIndex> indexes;

  private volatile Survey survey;

  /** The rows must not change any more. */
  Table(Signature predicate, Rows rows, TermStore terms, List<Column> columns) {
    this(predicate, rows, terms, new Survey(columns, 0), new ConcurrentHashMap<>());
  }

  private Table(
      Signature predicate,
      Rows rows,
      TermStore terms,
      Survey survey,
      Map<Integer, ColumnIndex> indexes) {
    this.predicate = predicate;
    this.rows = rows;
    this.terms = terms;
    this.survey = survey;
    this.indexes = indexes;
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
    Survey known = survey;
    if (known.rows == rows.size()) {
      return known.columns;
    }
    List<Column> widened =
        IntStream.range(0, rows.width())
            .mapToObj(it -> known.columns.get(it).widened(rows, it, known.rows, terms))
            .toList();
    survey = new Survey(widened, rows.size());
    return widened;
  }

  /** The rows in no particular order, which is the quickest. */
  @Override
  public Iterator<Row> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < rows.size();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return new Row(Table.this, next++);
      }
    };
  }

  /** The rows in no particular order. */
  public Stream<Row> stream() {
    return IntStream.range(0, rows.size()).mapToObj(row -> new Row(this, row));
  }

  /**
   * The rows that have, in each of these columns, one of the values given for it. Columns are
   * counted from 0. The first look-up in a column builds an index, of about five bytes a row.
   */
  public Iterable<Row> where(Map<Integer, ? extends Collection<Value>> values) {
    return values.isEmpty() ? this : new Lookup(this, values);
  }

  /** The rows in the order of terms, column by column. */
  public List<Row> sorted() {
    return Arrays.stream(RowOrder.of(rows, terms)).mapToObj(row -> new Row(this, row)).toList();
  }

  @Override
  public String toString() {
    return predicate + " with " + size() + (size() == 1 ? " row" : " rows");
  }

  /** The next state of this table. What is known of it carries over where rows were only added. */
  Table followedBy(Rows next, TermStore store) {
    if (!next.startsWith(rows)) {
      return new Table(predicate, next, store, survey.columns);
    }
    return next.size() == rows.size() ? this : new Table(predicate, next, store, survey, indexes);
  }

  /** Those of some rows that pass a test, with a store of their own. */
  Table copyOf(Iterable<Row> some, Predicate<Row> test) {
    TermStore store = new TermStore();
    Rows copy = new Rows(rows.width());
    Map<Integer, Integer> copied = new HashMap<>();
    int[] tuple = new int[rows.width()];
    for (Row row : some) {
      if (test.test(row)) {
        Arrays.setAll(tuple, column -> Trees.copy(terms, row.cell(column), store, copied));
        copy.add(tuple);
      }
    }
    return new Table(predicate, copy, store, survey.columns);
  }

  Dataset asDataset() {
    Table copy = copyOf(this, unused -> true);
    return new Dataset(
        predicate, survey.columns.stream().map(Column::name).toList(), copy.terms, copy.rows);
  }

  TermStore terms() {
    return terms;
  }

  Rows rows() {
    return rows;
  }

  ColumnIndex index(int column) {
    return indexes.computeIfAbsent(
        Objects.checkIndex(column, rows.width()), unused -> new ColumnIndex(column, terms));
  }

  int cell(int row, int column) {
    return rows.get(row, Objects.checkIndex(column, rows.width()));
  }

  int indexOf(String column) {
    List<Column> columns = survey.columns;
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).name().equalsIgnoreCase(column)) {
        return index;
      }
    }
    throw new NoSuchElementException(
        predicate
            + " has no column "
            + column
            + ", only "
            + columns.stream().map(Column::name).toList());
  }
}
