package dev.haltlog.jdbc.internal.query;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.Changes;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Table;
import dev.haltlog.evaluator.Value;
import dev.haltlog.jdbc.internal.schema.TableId;
import dev.haltlog.jdbc.internal.schema.TableSource;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * INSERTs and DELETEs that change a model together, or not at all. An instance lives for one call
 * of {@link #run}, which holds the model's writer lock. Derived tables are updated at the end, and
 * earlier only for a statement that reads what the statements before it changed.
 */
public final class DmlBatch {
  /** One statement, with the values of its parameters. */
  public record Call(ParsedStatement parsed, List<@Nullable Object> parameters) {}

  /**
   * What the statements did.
   *
   * @param filledColumn whether a column got its first value, and so perhaps an unintended type
   */
  public record Outcome(List<Long> counts, boolean filledColumn) {}

  private final Changes changes;
  private final CancellationToken cancellation;

  private boolean hasInserted;
  private boolean filledColumn;

  private DmlBatch(Changes changes, CancellationToken cancellation) {
    this.changes = changes;
    this.cancellation = cancellation;
  }

  /** Applies the calls in order. None of them may be a query. */
  public static Outcome run(List<Call> calls, LiveModel model, CancellationToken cancellation) {
    return model.change(changes -> new DmlBatch(changes, cancellation).run(calls));
  }

  private Outcome run(List<Call> calls) {
    List<Long> counts = new ArrayList<>();
    for (Call call : calls) {
      try {
        counts.add(call.parsed.apply(call.parameters, this));
      } catch (SQLException e) {
        String which =
            calls.size() == 1 ? "" : "statement " + (counts.size() + 1) + " of the batch: ";
        throw new Failed(
            SqlExceptions.exception(e.getSQLState(), which + e.getMessage(), e.getCause()));
      }
    }
    return new Outcome(counts, filledColumn);
  }

  /**
   * Carries a statement's SQLException through {@link LiveModel#change}, which takes no checked
   * exception.
   */
  static final class Failed extends RuntimeException {
    private final SQLException failure;

    Failed(SQLException failure) {
      super(null, null, false, false);
      this.failure = failure;
    }

    SQLException failure() {
      return failure;
    }
  }

  CancellationToken cancellation() {
    return cancellation;
  }

  /** The tables with all changes so far. */
  TableSource current() {
    return wanted -> {
      hasInserted = false;
      return TableSource.of(changes::tables, changes::stableModels).tables(wanted);
    };
  }

  /** The table, perhaps without the latest changes. */
  Table earlier(Signature predicate) {
    return changes.earlier(predicate);
  }

  /**
   * The tables for a DELETE without a subquery. It must see the rows that the batch has inserted,
   * but rows that are deleted already do no harm, so a run of DELETEs needs no update of the model
   * in between.
   */
  TableSource withInserts() {
    return hasInserted
        ? current()
        : wanted -> wanted.stream().map(TableId::predicate).map(this::earlier).toList();
  }

  boolean insert(Signature predicate, List<Value> values) {
    hasInserted = true;
    return changes.insert(predicate.name(), values);
  }

  boolean delete(Signature predicate, List<Value> values) {
    return changes.delete(predicate.name(), values);
  }

  void noteNewColumn() {
    filledColumn = true;
  }
}
