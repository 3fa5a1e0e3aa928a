package dev.haltlog.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.evaluator.FileFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Prints a result set. */
final class ResultWriter {
  private final ResultSet rows;
  private final List<String> names = new ArrayList<>();
  private final Writer out;

  /**
   * For each CSV column in which a spreadsheet would find a formula, by its index, the warning
   * about it.
   */
  private final Map<Integer, Diagnostic> formulaWarnings = new TreeMap<>();

  private boolean hasRow;

  private ResultWriter(ResultSet rows, Writer out) throws SQLException {
    this.rows = rows;
    this.out = out;
    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
      names.add(rows.getMetaData().getColumnLabel(column));
    }
    // Most failures show at the first row, and then nothing has been printed.
    this.hasRow = rows.next();
  }

  /** Returns the warnings about what it has printed. */
  static List<Diagnostic> write(ResultSet rows, ResultFormat format, Writer out)
      throws SQLException, IOException {
    ResultWriter writer = new ResultWriter(rows, out);
    try {
      switch (format) {
        case TABLE -> writer.table();
        case CSV -> writer.csv();
        case JSON -> writer.json();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return List.copyOf(writer.formulaWarnings.values());
  }

  /** NULL is an empty cell, and the empty string a pair of quotes. */
  private void csv() throws SQLException, IOException {
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QuoteStrategies.EMPTY)
            .build(out);
    record(names, csv);
    for (; hasRow; hasRow = rows.next()) {
      List<@Nullable String> cells = new ArrayList<>();
      for (int column = 1; column <= names.size(); column++) {
        cells.add(text(column));
      }
      record(cells, csv);
    }
    csv.flush();
  }

  private void record(List<? extends @Nullable String> cells, CsvWriter csv) {
    CsvWriter.CsvWriterRecord record = csv.writeRecord();
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      if (cell != null && !formulaWarnings.containsKey(column)) {
        int number = column;
        FileFormat.formulaWarning(names.get(column), cell)
            .ifPresent(it -> formulaWarnings.put(number, it));
      }
      record.writeField(cell);
    }
    record.endRecord();
  }

  /** An array with an object for each row, one a line. A repeated label gets a number. */
  private void json() throws SQLException, IOException {
    Set<String> keys = new LinkedHashSet<>();
    for (String name : names) {
      String key = name;
      for (int number = 2; !keys.add(key); number++) {
        key = name + "_" + number;
      }
    }
    JsonGenerator json = new JsonFactory().setRootValueSeparator("").createGenerator(out);
    json.writeRaw('[');
    for (String separator = "\n"; hasRow; hasRow = rows.next(), separator = ",\n") {
      json.writeRaw(separator);
      json.writeStartObject();
      int column = 1;
      for (String key : keys) {
        json.writeFieldName(key);
        value(json, column++);
      }
      json.writeEndObject();
    }
    json.writeRaw("\n]\n");
    json.flush();
  }

  private void value(JsonGenerator json, int column) throws SQLException, IOException {
    Object value = rows.getObject(column);
    if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof BigDecimal
        || (value instanceof Number it && Double.isFinite(it.doubleValue()))) {
      json.writeNumber(text(column));
    } else {
      json.writeString(text(column));
    }
  }

  private void table() throws SQLException, IOException {
    List<List<String>> lines =
        new ArrayList<>(List.of(names.stream().map(ResultWriter::visible).toList()));
    boolean[] numeric = new boolean[names.size()];
    for (; hasRow; hasRow = rows.next()) {
      List<String> line = new ArrayList<>();
      for (int column = 1; column <= names.size(); column++) {
        numeric[column - 1] |= rows.getObject(column) instanceof Number;
        line.add(visible(Objects.requireNonNullElse(text(column), "NULL")));
      }
      lines.add(line);
    }
    int[] widths = new int[names.size()];
    Arrays.setAll(
        widths, column -> lines.stream().mapToInt(line -> width(line.get(column))).max().orElse(0));
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    for (List<String> line : lines) {
      StringJoiner joined = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        String cell = line.get(column);
        String padding = " ".repeat(widths[column] - width(cell));
        joined.add(numeric[column] ? padding + cell : cell + padding);
      }
      out.write(joined.toString().stripTrailing() + "\n");
    }
  }

  private @Nullable String text(int column) throws SQLException {
    return rows.getObject(column) instanceof BigDecimal number
        ? number.toPlainString()
        : rows.getString(column);
  }

  /** Replaces control characters, which would break the layout of the table. */
  private static String visible(String cell) {
    return cell.replace("\n", "\\n")
        .replace("\r", "\\r")
        .replace("\t", "\\t")
        .replaceAll("\\p{Cc}", "?");
  }

  /** In a terminal's columns: East Asian scripts take two, and combining marks none. */
  private static int width(String cell) {
    return cell.codePoints().map(ResultWriter::width).sum();
  }

  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
    return wide ? 2 : 1;
  }
}
