package dev.haltlog.evaluator.internal.values;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.data.HeaderNames;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a JDBC result set as facts. */
public final class ResultSetReader {
  private final ResultSet source;
  private final JavaTerms javaTerms;
  private final List<String> labels = new ArrayList<>();
  private final List<Integer> types = new ArrayList<>();
  private long row;

  private ResultSetReader(ResultSet source, JavaTerms javaTerms) throws SQLException {
    this.javaTerms = javaTerms;
    this.source = source;
    for (int column = 1; column <= source.getMetaData().getColumnCount(); column++) {
      labels.add(source.getMetaData().getColumnLabel(column));
      types.add(source.getMetaData().getColumnType(column));
    }
  }

  public static Dataset read(
      String predicate, ResultSet source, LogicProgram program, JavaTerms javaTerms)
      throws SQLException {
    return new ResultSetReader(source, javaTerms).read(ExpectedSchema.of(predicate, program));
  }

  private Dataset read(ExpectedSchema expected) throws SQLException {
    Optional<Statement.Declaration> named =
        expected.tables().stream()
            .filter(table -> table.columns().forAll(it -> place(it.name()) >= 0))
            .max(Comparator.comparing(Statement.Declaration::signature));
    List<Integer> places =
        named
            .map(table -> table.columns().map(it -> place(it.name())).toJavaList())
            .orElseGet(() -> IntStream.range(0, labels.size()).boxed().toList());
    if (!expected.allows(places.size())) {
      throw fault(
          "the result set has the columns %s, but the program uses %s/%d"
              .formatted(labels, expected.predicate(), expected.arities().get(0)),
          "select as many, or label them with the names of a #table");
    }
    Statement.Declaration table = expected.table(places.size());
    TermStore terms = new TermStore();
    Rows rows = new Rows(places.size());
    int[] tuple = new int[places.size()];
    // Some drivers can be read only from left to right.
    List<Integer> inOrder =
        IntStream.range(0, tuple.length).boxed().sorted(Comparator.comparing(places::get)).toList();
    for (row = 1; source.next(); row++) {
      for (int index : inOrder) {
        ColumnType type = table == null ? null : table.columns().get(index).type();
        tuple[index] = TermConverter.intern(terms, cell(places.get(index), type));
      }
      rows.add(tuple);
    }
    return new Dataset(
            new Signature(expected.predicate(), tuple.length),
            places.stream().map(labels::get).toList(),
            terms,
            rows)
        .from("a result set");
  }

  private int place(String name) {
    return HeaderNames.places(labels, name).stream().findFirst().orElse(-1);
  }

  private Term cell(int place, @Nullable ColumnType type) throws SQLException {
    try {
      Term term = javaTerms.term(plain(object(place + 1)));
      return type == null ? term : JavaTerms.as(type, term);
    } catch (IllegalArgumentException e) {
      throw fault(
          "row %d of the result set, column %s: %s"
              .formatted(row, labels.get(place), e.getMessage()),
          "convert it in the query, or declare another type");
    }
  }

  /** {@link java.sql.Date} moves days before 1582, so the newer types come first. */
  private @Nullable Object object(int column) throws SQLException {
    int type = types.get(column - 1);
    if (type == Types.DATE || type == Types.TIMESTAMP) {
      try {
        return type == Types.DATE
            ? source.getObject(column, java.time.LocalDate.class)
            : source.getObject(column, java.time.LocalDateTime.class);
      } catch (SQLException olderDriver) {
        types.set(column - 1, Types.OTHER);
      }
    }
    return source.getObject(column);
  }

  private static @Nullable Object plain(@Nullable Object object) throws SQLException {
    if (object instanceof java.sql.Clob clob) {
      return clob.getSubString(1, Math.toIntExact(clob.length()));
    }
    if (object instanceof java.sql.Array array) {
      return array.getArray();
    }
    return object;
  }

  private static ProgramException fault(String message, String hint) {
    return new ProgramException(Diagnostic.of(Diagnostic.Severity.ERROR, message, hint));
  }
}
