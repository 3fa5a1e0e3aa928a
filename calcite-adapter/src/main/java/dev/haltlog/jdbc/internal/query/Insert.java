package dev.haltlog.jdbc.internal.query;

import dev.haltlog.evaluator.Column;
import dev.haltlog.evaluator.Value;
import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUtil;
import org.jspecify.annotations.Nullable;

/**
 * Inserts the rows of a query. Each value goes to {@link Column#convert} as it is, with no SQL
 * cast, so that a column can widen, and one that is still empty takes any type.
 */
final class Insert extends DmlStatement {
  private final SqlInsert tree;
  private final PreparedQuery source;

  /**
   * The rows of VALUES if they hold only literals and parameters, which need no plan; otherwise
   * null.
   */
  private final @Nullable List<List<SqlNode>> plainRows;

  Insert(SqlText text, SqlInsert tree) throws SQLException {
    super(text, tree.getTargetTable());
    this.tree = tree;
    this.source = new PreparedQuery(text, it -> ((SqlInsert) it).getSource());
    this.plainRows = plainRows(tree.getSource());
  }

  @Override
  long apply(List<@Nullable Object> parameters, DmlBatch batch) throws SQLException {
    List<List<@Nullable Object>> rows =
        plainRows == null
            ? source.run(parameters, batch.current(), batch.cancellation()).toList()
            : plainRows.stream().map(row -> values(row, parameters)).toList();
    List<Column> columns = batch.earlier(predicate).columns();
    List<Integer> places =
        places(columns.isEmpty() ? List.of("holds") : columns.stream().map(Column::name).toList());
    long count = 0;
    for (List<@Nullable Object> row : rows) {
      batch.cancellation().poll();
      if (row.size() != places.size()) {
        throw text.error(
            "21S01",
            tree.getSource(),
            "the row's width is " + row.size() + ", and should be " + places.size(),
            hint(columns));
      }
      if (!columns.isEmpty() || holds(row.get(0))) {
        count += batch.insert(predicate, fact(row, places, columns)) ? 1 : 0;
      }
    }
    if (columns.stream().anyMatch(it -> it.kinds().isEmpty())) {
      batch.noteNewColumn();
    }
    return count;
  }

  /** A column that is not named gets {@code #null}. */
  private List<Value> fact(List<@Nullable Object> row, List<Integer> places, List<Column> columns)
      throws SQLException {
    List<Value> fact = new ArrayList<>(Collections.nCopies(columns.size(), Value.of(null)));
    for (int i = 0; i < places.size() && !columns.isEmpty(); i++) {
      Column column = columns.get(places.get(i));
      try {
        fact.set(places.get(i), column.convert(storable(row.get(i))));
      } catch (IllegalArgumentException e) {
        throw text.error(
            "22018",
            tree.getSource(),
            "column " + column.name() + ": " + e.getMessage(),
            hint(columns));
      }
    }
    return fact;
  }

  /** A time of day is stored with its seconds, so that all have one spelling. */
  private static @Nullable Object storable(@Nullable Object cell) {
    if (cell instanceof ResultCells.IntervalValue interval) {
      return interval.amount();
    }
    return cell instanceof LocalTime time ? DateTimeFormatter.ISO_LOCAL_TIME.format(time) : cell;
  }

  private boolean holds(@Nullable Object value) throws SQLException {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw text.error(
        "22018", tree.getSource(), "column holds: " + value + " is no truth value", "write TRUE");
  }

  /** For each value of an inserted row, the index of the column that it goes to. */
  private List<Integer> places(List<String> names) throws SQLException {
    SqlNodeList given = tree.getTargetColumnList();
    if (given == null) {
      return IntStream.range(0, names.size()).boxed().toList();
    }
    List<Integer> places = new ArrayList<>();
    for (SqlNode column : given) {
      String name = column instanceof SqlIdentifier it ? it.names.get(it.names.size() - 1) : "";
      int place =
          IntStream.range(0, names.size())
              .filter(it -> names.get(it).equalsIgnoreCase(name))
              .findFirst()
              .orElse(-1);
      if (place < 0 || places.contains(place)) {
        String problem =
            place < 0 ? "' not found in table '" + tableName + "'" : "' is named twice";
        throw text.error(
            place < 0 ? "42S22" : "42000",
            column,
            "Column '" + name + problem,
            "the columns are " + String.join(", ", names));
      }
      places.add(place);
    }
    return places;
  }

  private String hint(List<Column> columns) {
    return columns.stream()
        .map(Column::toString)
        .collect(Collectors.joining(", ", "the table is " + tableName + "(", ")"));
  }

  private static @Nullable List<List<SqlNode>> plainRows(SqlNode source) {
    if (source.getKind() != SqlKind.VALUES) {
      return null;
    }
    List<List<SqlNode>> rows =
        ((SqlCall) source)
            .getOperandList().stream()
                .map(
                    row ->
                        row.getKind() == SqlKind.ROW
                            ? ((SqlCall) row).getOperandList()
                            : List.of(row))
                .toList();
    return rows.stream().flatMap(List::stream).allMatch(Insert::isPlain) ? rows : null;
  }

  private static boolean isPlain(SqlNode cell) {
    return cell instanceof SqlDynamicParam
        || cell instanceof SqlNumericLiteral
        || cell instanceof SqlCharStringLiteral
        || time(cell) != null
        || SqlUtil.isNullLiteral(cell, false);
  }

  private static List<@Nullable Object> values(
      List<SqlNode> row, List<@Nullable Object> parameters) {
    List<@Nullable Object> values = new ArrayList<>();
    for (SqlNode cell : row) {
      if (cell instanceof SqlDynamicParam parameter) {
        values.add(parameters.get(parameter.getIndex()));
      } else if (cell instanceof SqlCharStringLiteral string) {
        values.add(string.toValue());
      } else {
        Object time = time(cell);
        values.add(time == null ? ((SqlLiteral) cell).getValue() : time);
      }
    }
    return values;
  }

  /** The value of a DATE or TIMESTAMP literal; null for any other cell. */
  private static @Nullable Temporal time(SqlNode cell) {
    if (!(cell instanceof SqlUnknownLiteral literal)) {
      return null;
    }
    Temporal time = DateTimes.parse(literal.getValue());
    if (time != null && literal.tag.equals("TIMESTAMP")) {
      return DateTimes.inUtc(time);
    }
    return (time instanceof LocalDate && literal.tag.equals("DATE")) ? time : null;
  }
}
