package dev.haltlog.evaluator.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.haltlog.analysis.ColumnType;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.model.ColumnSummary;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.model.TermKind;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.TermWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one table's rows, sorted, with each cell as SQL shows it. */
final class TableWriter {
  /** The one column of a predicate without arguments. */
  private static final String HOLDS = "holds";

  private final TableSnapshot table;
  private final List<ColumnSummary> columns;
  private final Writer out;
  private final StringBuilder text = new StringBuilder();
  private final TermWriter syntax;

  TableWriter(TableSnapshot table, Writer out) {
    this.table = table;
    this.columns = table.columns();
    this.out = out;
    this.syntax = new TermWriter(table.terms(), text);
  }

  void write(OutputFormat format) throws IOException {
    if (format == OutputFormat.JSON) {
      json();
    } else {
      separated(format == OutputFormat.CSV ? ',' : '\t');
    }
  }

  /** Quotes keep the spaces at a cell's ends, and tell an empty string from no value. */
  private static final class Quotes implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int column) {
      return true;
    }

    @Override
    public boolean quoteValue(int line, int column, String cell) {
      return Cells.trim(cell).length() < cell.length();
    }
  }

  private void separated(char separator) throws IOException {
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new Quotes())
            .build(out);
    if (columns.isEmpty()) {
      csv.writeRecord(HOLDS).writeRecord(String.valueOf(table.size() > 0)).flush();
      return;
    }
    csv.writeRecord(columns.stream().map(ColumnSummary::name).toList());
    @Nullable String[] cells = new String[columns.size()];
    for (SortedRows sorted = new SortedRows(table); sorted.next(); ) {
      boolean isBlank = true;
      for (int column = 0; column < cells.length; column++) {
        String cell = cell(sorted.cell(column), column);
        cells[column] = cell;
        isBlank &= cell == null || cell.isEmpty();
      }
      if (isBlank) {
        // The reader skips a row of empty cells, unless the first alone is in quotes.
        Arrays.fill(cells, null);
        cells[0] = "";
      }
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private void json() throws IOException {
    if (columns.isEmpty()) {
      out.write("[\n{\"" + HOLDS + "\":" + (table.size() > 0) + "}\n]\n");
      return;
    }
    JsonGenerator json = new JsonFactory().setRootValueSeparator("").createGenerator(out);
    json.writeRaw('[');
    String separator = "\n";
    for (SortedRows sorted = new SortedRows(table); sorted.next(); ) {
      json.writeRaw(separator);
      separator = ",\n";
      json.writeStartObject();
      for (int column = 0; column < columns.size(); column++) {
        json.writeFieldName(columns.get(column).name());
        TermKind kind = table.kind(sorted.row(), column);
        if (columns.get(column).type() != ColumnType.TERM
            && (kind == TermKind.INTEGER || kind == TermKind.DECIMAL)) {
          json.writeNumber(cell(sorted.cell(column), column));
        } else {
          json.writeString(cell(sorted.cell(column), column));
        }
      }
      json.writeEndObject();
    }
    json.writeRaw("\n]\n");
    json.flush();
  }

  private @Nullable String cell(int value, int column) {
    if (value == TermStore.NULL) {
      return null;
    }
    if (table.terms().functor(value) == Functors.TEXT
        && columns.get(column).type() != ColumnType.TERM) {
      return table.terms().textOf(value);
    }
    text.setLength(0);
    syntax.write(value);
    return text.toString();
  }
}
