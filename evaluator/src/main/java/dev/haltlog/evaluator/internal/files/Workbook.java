package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.data.HeaderNames;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an xlsx workbook. fastexcel is loaded only with this class. */
final class Workbook {
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

  private static final ReadingOptions WITHOUT_FORMATS = new ReadingOptions(false, true);

  /** What fastexcel says of a workbook that declares no styles, as small writers leave them out. */
  private static final String NO_STYLES = "null not found";

  private Workbook() {}

  /**
   * The cells of the sheet that is named after the predicate, or else of the first that has the
   * declared header, or else of the first that has rows; null if none has.
   */
  static @Nullable CellTable read(DataFile file, ExpectedSchema expected, Reading reading)
      throws IOException {
    Consumer<Diagnostic> notes = reading.notes();
    try (ReadableWorkbook workbook = open(file)) {
      List<Sheet> sheets = workbook.getSheets().toList();
      String key = HeaderNames.key(expected.predicate());
      List<Sheet> named =
          sheets.stream().filter(it -> HeaderNames.key(it.getName()).equals(key)).toList();
      List<TableLayout> withHeader = new ArrayList<>();
      List<TableLayout> others = new ArrayList<>();
      for (Sheet sheet : named.isEmpty() ? sheets : named) {
        boolean isVisible = sheet.getVisibility() == SheetVisibility.VISIBLE;
        FirstRecords sample = FirstRecords.of(new SheetRecords(file.path(), sheet));
        if ((isVisible || !named.isEmpty()) && !sample.lines().isEmpty()) {
          TableLayout declared = TableLayout.byHeader(sample, expected);
          (declared == null ? others : withHeader)
              .add(declared == null ? TableLayout.byWidth(sample, expected) : declared);
        }
      }
      List<TableLayout> candidates = withHeader.isEmpty() ? others : withHeader;
      if (candidates.isEmpty()) {
        return null;
      }
      TableLayout layout = candidates.get(0);
      if (candidates.size() > 1) {
        notes.accept(
            layout
                .records()
                .diagnostic(
                    Severity.WARNING,
                    1,
                    "",
                    "this sheet alone is read, of " + candidates.size() + " that could be meant",
                    "name the sheet to read " + expected.predicate()));
      }
      CellTable table = TableReader.read(file.path(), layout, expected, reading);
      if (layout.records() instanceof SheetRecords rows) {
        rows.emptyFormula().ifPresent(notes);
      }
      return table;
    } catch (HaltlogException | LimitReached own) {
      throw own;
    } catch (RuntimeException e) {
      // fastexcel reports a damaged part by whatever its parsers throw.
      throw damaged(e);
    }
  }

  private static ReadableWorkbook open(DataFile file) throws IOException {
    try {
      return open(file, WITH_FORMATS);
    } catch (ExcelReaderException e) {
      // Damaged styles stay an error, since dates would then be read as numbers.
      if (!NO_STYLES.equals(e.getMessage())) {
        throw e;
      }
      return open(file, WITHOUT_FORMATS);
    }
  }

  private static ReadableWorkbook open(DataFile file, ReadingOptions options) throws IOException {
    try {
      if (file.isPlain()
          && file.path().getFileSystem().equals(java.nio.file.FileSystems.getDefault())) {
        return new ReadableWorkbook(file.path().toFile(), options);
      }
      try (InputStream in = file.bytes()) {
        return new ReadableWorkbook(in, options);
      }
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private static IOException damaged(Exception cause) {
    return new IOException("it is a ZIP archive, but no sound xlsx workbook", cause);
  }
}
