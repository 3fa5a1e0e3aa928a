package dev.haltlog.evaluator.internal.model;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.storage.ColumnIndex;
import dev.haltlog.evaluator.internal.storage.RowOrder;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows of one predicate at one moment.
 *
 * <p>A run makes one from rows that will not change any more. After a change of the input, {@link
 * #followedBy} makes the next. Immutable but for two caches, the columns' types and the indexes,
 * which any thread may fill.
 */
public final class TableSnapshot {
  /** Summaries of the columns that cover the first {@code rows} rows. */
  private record Summaries(List<ColumnSummary> columns, int rows) {}

  private final Signature predicate;
  private final Rows rows;
  private final TermStore terms;

  /** Shared with the snapshots that are earlier and later states of one growing relation. */
  private final Map<Integer, ColumnIndex> indexes;

  /** Threads that race to widen these compute the same, so either write may win. */
  private volatile Summaries summaries;

  /** The rows must not change any more. */
  public TableSnapshot(
      Signature predicate, Rows rows, TermStore terms, List<ColumnSummary> columns) {
    this(predicate, rows, terms, new Summaries(columns, 0), new ConcurrentHashMap<>());
  }

  private TableSnapshot(
      Signature predicate,
      Rows rows,
      TermStore terms,
      Summaries summaries,
      Map<Integer, ColumnIndex> indexes) {
    this.predicate = predicate;
    this.rows = rows;
    this.terms = terms;
    this.summaries = summaries;
    this.indexes = indexes;
  }

  public Signature predicate() {
    return predicate;
  }

  public Rows rows() {
    return rows;
  }

  public TermStore terms() {
    return terms;
  }

  public int size() {
    return rows.size();
  }

  /** The columns. The first call reads the rows that no earlier state has read, for their types. */
  public List<ColumnSummary> columns() {
    Summaries known = summaries;
    if (known.rows == rows.size()) {
      return known.columns;
    }
    List<ColumnSummary> widened =
        IntStream.range(0, rows.width())
            .mapToObj(it -> known.columns.get(it).widened(rows, it, known.rows, terms))
            .toList();
    summaries = new Summaries(widened, rows.size());
    return widened;
  }

  /**
   * The number of the column with this name, in any case.
   *
   * @throws NoSuchElementException if there is none
   */
  public int columnNamed(String name) {
    List<ColumnSummary> columns = summaries.columns;
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).name().equalsIgnoreCase(name)) {
        return index;
      }
    }
    throw new NoSuchElementException(
        predicate + " has no column " + name + ", only " + columnNames());
  }

  /** The stored value of a cell. */
  public int cell(int row, int column) {
    return rows.get(row, Objects.checkIndex(column, rows.width()));
  }

  /** A cell as a tree, which needs no store. */
  public Term term(int row, int column) {
    return TermConverter.read(terms, cell(row, column));
  }

  public TermKind kind(int row, int column) {
    return TermKind.of(cell(row, column), terms);
  }

  /** The numbers of all rows. The iterator of an {@link IntStream} would buffer each one. */
  public PrimitiveIterator.OfInt allRows() {
    return new PrimitiveIterator.OfInt() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < rows.size();
      }

      @Override
      public int nextInt() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return next++;
      }
    };
  }

  /** The numbers of the rows, in the order of terms, column by column. */
  public int[] sortedRows() {
    return RowOrder.of(rows, terms);
  }

  /** The next state of this table. What is known of it carries over where rows were only added. */
  public TableSnapshot followedBy(Rows next, TermStore store) {
    if (!next.startsWith(rows)) {
      return new TableSnapshot(predicate, next, store, summaries.columns);
    }
    return next.size() == rows.size()
        ? this
        : new TableSnapshot(predicate, next, store, summaries, indexes);
  }

  /** The instances of an atom, in a store of their own, since the engine's goes on growing. */
  public TableSnapshot matching(Atom pattern) {
    Map<Integer, Set<Term>> keys = new HashMap<>();
    pattern
        .arguments()
        .zipWithIndex()
        .filter(it -> it._1().isValue())
        .forEach(it -> keys.put(it._2(), Set.of(it._1())));
    io.vavr.collection.List<Term> open = pattern.arguments().filter(it -> !it.isValue());
    boolean keysSuffice =
        open.forAll(Variable.class::isInstance) && open.distinct().size() == open.size();
    return copyOf(
        keys.isEmpty() ? allRows() : new RowLookup(this, keys).rows(),
        row -> keysSuffice || Matching.of(pattern, atom(row)).isDefined());
  }

  /** A copy of the rows, to serve as input. */
  public Dataset asDataset() {
    TableSnapshot copy = copyOf(allRows(), unused -> true);
    return new Dataset(predicate, columnNames(), copy.terms, copy.rows);
  }

  ColumnIndex index(int column) {
    return indexes.computeIfAbsent(
        Objects.checkIndex(column, rows.width()), unused -> new ColumnIndex(column, terms));
  }

  private List<String> columnNames() {
    return summaries.columns.stream().map(ColumnSummary::name).toList();
  }

  private Atom atom(int row) {
    return new Atom(
        predicate.name(),
        io.vavr.collection.List.tabulate(rows.width(), column -> term(row, column)));
  }

  private TableSnapshot copyOf(PrimitiveIterator.OfInt candidates, IntPredicate isKept) {
    TermStore store = new TermStore();
    Rows copy = new Rows(rows.width());
    Map<Integer, Integer> copied = new HashMap<>();
    int[] tuple = new int[rows.width()];
    while (candidates.hasNext()) {
      int row = candidates.nextInt();
      if (isKept.test(row)) {
        Arrays.setAll(tuple, column -> TermConverter.copy(terms, cell(row, column), store, copied));
        copy.add(tuple);
      }
    }
    return new TableSnapshot(predicate, copy, store, summaries.columns);
  }
}
