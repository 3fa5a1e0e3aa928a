package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.Answer;
import dev.haltlog.jdbc.internal.query.Control;
import dev.haltlog.jdbc.internal.query.Failures;
import java.sql.SQLException;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;

/** The rows of a query, over the tables as they were when it started. */
final class Results extends AvaticaResultSet {
  private final Control control;

  Results(AvaticaStatement statement, Answer answer, Control control) throws SQLException {
    super(
        statement,
        null,
        answer.signature(),
        new AvaticaResultSetMetaData(statement, null, answer.signature()),
        TimeZone.getDefault(),
        null);
    this.control = control;
    execute2(answer.cursor(statement.getLargeMaxRows()), answer.signature().columns);
  }

  /** Calcite lets the failures of its generated code escape as they are. */
  @Override
  public boolean next() throws SQLException {
    try {
      control.restartClock();
      return super.next();
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      throw control.failure(e);
    }
  }

  /** Avatica would cut a BIGINT down without a word. */
  @Override
  public int getInt(int column) throws SQLException {
    long value = getLong(column);
    if (value != (int) value) {
      throw Failures.exception("22003", value + " is too large for getInt; use getLong", null);
    }
    return (int) value;
  }

  @Override
  public int getInt(String label) throws SQLException {
    return getInt(findColumn(label));
  }
}
