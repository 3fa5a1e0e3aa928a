package dev.haltlog.jdbc.internal.query;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.Changes;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Table;
import dev.haltlog.evaluator.Value;
import dev.haltlog.jdbc.internal.schema.Source;
import dev.haltlog.jdbc.internal.schema.TableId;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Statements that change a model together, or not at all. Consequences are drawn at the end, and
 * before that only where a statement could see them.
 */
public final class Batch {
  /** One statement, with the values of its parameters. */
  public record Call(Command command, List<@Nullable Object> parameters) {}

  /**
   * What the statements did.
   *
   * @param filledColumn whether a column got its first value, and so perhaps an unintended type
   */
  public record Outcome(List<Long> counts, boolean filledColumn) {}

  private final Changes changes;
  private final Control control;

  private boolean hasInserted;
  private boolean filledColumn;

  private Batch(Changes changes, Control control) {
    this.changes = changes;
    this.control = control;
  }

  /** None of the calls is a query. */
  public static Outcome run(List<Call> calls, LiveModel model, Control control) {
    return model.change(changes -> new Batch(changes, control).run(calls));
  }

  private Outcome run(List<Call> calls) {
    List<Long> counts = new ArrayList<>();
    for (Call call : calls) {
      try {
        counts.add(call.command.apply(call.parameters, this));
      } catch (SQLException e) {
        String which =
            calls.size() == 1 ? "" : "statement " + (counts.size() + 1) + " of the batch: ";
        throw new Failed(Failures.exception(e.getSQLState(), which + e.getMessage(), e.getCause()));
      }
    }
    return new Outcome(counts, filledColumn);
  }

  /** Carries a statement's failure out of the model's change. */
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

  Control control() {
    return control;
  }

  /** The tables with all changes so far. */
  Source current() {
    return wanted -> {
      hasInserted = false;
      return Source.of(changes::tables, changes::stableModels).tables(wanted);
    };
  }

  /** The table, perhaps without the latest changes. */
  Table earlier(Signature predicate) {
    return changes.earlier(predicate);
  }

  /**
   * For a statement that reads its own table alone, and to which it makes no difference if deleted
   * rows are still there.
   */
  Source withInserts() {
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
