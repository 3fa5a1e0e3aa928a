package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.Location;
import dev.haltlog.evaluator.internal.data.Cells;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet, with each cell as text. A diagnostic's line is the row's number. */
final class SheetRecords implements Records {
  private final Path file;
  private final Sheet sheet;
  private @Nullable Diagnostic emptyFormula;

  SheetRecords(Path file, Sheet sheet) {
    this.file = file;
    this.sheet = sheet;
  }

  /** The warning for the first formula without a result that has been visited, if there was one. */
  Optional<Diagnostic> emptyFormula() {
    return Optional.ofNullable(emptyFormula);
  }

  @Override
  public void forEach(Predicate<FileRecord> visitor) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      int number = 0;
      for (Iterator<Row> next = rows.iterator(); next.hasNext(); ) {
        Row row = next.next();
        number = Math.max(number + 1, row.getRowNum());
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
          cells.add(cell == null ? "" : text(cell, number));
        }
        FileRecord line = new FileRecord(number, cells, false);
        if (line.filled() > 0 && !visitor.test(line)) {
          return;
        }
      }
    }
  }

  @Override
  public Diagnostic diagnostic(
      Severity severity, int line, String cell, String message, String hint) {
    return Diagnostic.at(
        severity, new Location(file + "[" + sheet.getName() + "]", line, 1), "", message, hint);
  }

  @Override
  public String widthHint() {
    return "clear the cells beside the table, or name its columns in #table";
  }

  @Override
  public boolean omitsEmptyCells() {
    return true;
  }

  private String text(Cell cell, int row) {
    Object value = cell.getValue();
    // fastexcel shows a result that is the empty string just as one that was never computed.
    if (value == null && cell.getFormula() != null && emptyFormula == null) {
      emptyFormula =
          diagnostic(
              Severity.WARNING,
              row,
              "",
              "the formula in "
                  + cell.getAddress()
                  + " has an empty result or none, so it is read as empty",
              "if a script wrote the workbook, open it in a spreadsheet program, and save it");
    }
    if (value instanceof BigDecimal number) {
      return SheetNumbers.text(
          number, cell.getDataFormatId(), cell.getDataFormatString(), cell::asDate);
    }
    return Cells.trim(
        String.valueOf(value == null ? Objects.requireNonNullElse(cell.getRawValue(), "") : value));
  }
}
