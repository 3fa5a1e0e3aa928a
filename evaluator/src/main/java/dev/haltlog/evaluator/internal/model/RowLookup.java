package dev.haltlog.evaluator.internal.model;

import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.storage.ColumnIndex;
import dev.haltlog.evaluator.internal.terms.Fingerprint;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.Set;

/** The rows of a table that have given values, found through the column that narrows them most. */
public final class RowLookup {
  /** The values that one column may have. */
  private static final class Wanted {
    final int column;
    final Set<Term> values = new HashSet<>();
    final int[] fingerprints;
    final int[] inline;

    Wanted(int column, Collection<Term> values) {
      this.column = column;
      this.values.addAll(values);
      TermStore scratch = new TermStore();
      int[] stored =
          this.values.stream().mapToInt(it -> TermConverter.intern(scratch, it)).toArray();
      this.fingerprints =
          Arrays.stream(stored)
              .map(it -> Fingerprint.of(scratch, it))
              .distinct()
              .sorted()
              .toArray();
      this.inline = Arrays.stream(stored).filter(TermStore::isInline).sorted().toArray();
    }
  }

  private final TableSnapshot table;
  private final List<Wanted> wanted = new ArrayList<>();
  private List<ColumnIndex.Chain> chains = List.of();

  /** There is at least one column. */
  public RowLookup(TableSnapshot table, Map<Integer, ? extends Collection<Term>> values) {
    this.table = table;
    values.forEach((column, any) -> wanted.add(new Wanted(column, any)));
    long fewest = Long.MAX_VALUE;
    for (Wanted one : wanted) {
      ColumnIndex index = table.index(one.column);
      List<ColumnIndex.Chain> found =
          Arrays.stream(one.fingerprints).mapToObj(it -> index.find(table.rows(), it)).toList();
      long rows = found.stream().mapToLong(ColumnIndex.Chain::length).sum();
      chains = rows < fewest ? found : chains;
      fewest = Math.min(rows, fewest);
    }
  }

  /** The numbers of the rows. */
  public PrimitiveIterator.OfInt rows() {
    return new MatchingRows();
  }

  private final class MatchingRows implements PrimitiveIterator.OfInt {
    /** For each wanted column, the last stored term that passed. */
    private final int[] passed = new int[wanted.size()];

    private int chain = -1;
    private int row = -1;

    MatchingRows() {
      advance();
    }

    @Override
    public boolean hasNext() {
      return row >= 0;
    }

    @Override
    public int nextInt() {
      if (row < 0) {
        throw new NoSuchElementException();
      }
      int found = row;
      advance();
      return found;
    }

    private void advance() {
      do {
        row = row < 0 ? -1 : chains.get(chain).after(row);
        while (row < 0 && chain + 1 < chains.size()) {
          row = chains.get(++chain).first();
        }
      } while (row >= 0 && (row >= table.size() || !passes()));
    }

    private boolean passes() {
      for (int i = 0; i < passed.length; i++) {
        Wanted one = wanted.get(i);
        int value = table.cell(row, one.column);
        if (TermStore.isInline(value)) {
          if (Arrays.binarySearch(one.inline, value) < 0) {
            return false;
          }
        } else if (value != passed[i]) {
          if (Arrays.binarySearch(one.fingerprints, Fingerprint.of(table.terms(), value)) < 0
              || !one.values.contains(TermConverter.read(table.terms(), value))) {
            return false;
          }
          passed[i] = value;
        }
      }
      return true;
    }
  }
}
