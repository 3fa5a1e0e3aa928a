package dev.haltlog.evaluator.internal.data;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.ProgramException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a data file, which can be split into records any number of times. */
final class DataText {
  /** Excel's way to announce the separator, in a first line of its own. */
  private static final Pattern ANNOUNCEMENT = Pattern.compile("(?i)\"?sep=(.)\"?[\r\n]");

  private final String name;
  private final String text;
  private final String extension;

  DataText(Path file, String text) {
    this.name = file.toString();
    // DOS programs end a file with Ctrl-Z.
    this.text = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
    this.extension = extension(file);
  }

  /** In lower case, and without {@code .gz}. */
  static String extension(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    int end = name.length() - (name.endsWith(".gz") ? 3 : 0);
    return name.substring(name.lastIndexOf('.', end - 1) + 1, end);
  }

  /** Soufflé's format: tabs, no header and no quoting. */
  boolean isFacts() {
    return extension.equals("facts");
  }

  /** The separators to consider, the likeliest first. */
  String separators() {
    if (isFacts()) {
      return "\t";
    }
    Matcher announced = ANNOUNCEMENT.matcher(text);
    if (announced.lookingAt()) {
      return announced.group(1);
    }
    return extension.equals("tsv") ? "\t,;|" : ",;\t|";
  }

  /**
   * Visits the records that are not blank, until the visitor returns false. Spaces around a cell
   * count only inside quotes, or in a {@code .facts} file.
   */
  void forEach(char separator, Predicate<Line> visitor) {
    if (isFacts()) {
      Iterator<String> lines = text.lines().iterator();
      for (int number = 1; lines.hasNext(); number++) {
        String line = lines.next();
        if (!line.isEmpty()
            && !visitor.test(new Line(number, Arrays.asList(line.split("\t", -1))))) {
          return;
        }
      }
      return;
    }
    int firstLine = ANNOUNCEMENT.matcher(text).lookingAt() ? 2 : 1;
    Records records = new Records();
    try (CsvReader<Line> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(true)
            .build(records, text)) {
      for (Line line : reader) {
        if (line.number() >= firstLine && !records.isBlank() && !visitor.test(line)) {
          return;
        }
      }
    } catch (CsvParseException | IOException e) {
      throw error(
          records.lineNumber(),
          "the quotes in this row do not pair up",
          "close a quoted cell right before the separator, and write \"\" for a quote inside it");
    }
  }

  ProgramException error(int line, String message, String hint) {
    return new ProgramException(diagnostic(Severity.ERROR, line, "", message, hint));
  }

  /** A diagnostic whose caret points at {@code cell}, where that text is in the line. */
  Diagnostic diagnostic(Severity severity, int line, String cell, String message, String hint) {
    String lineText = text.lines().skip(line - 1L).findFirst().orElse("");
    int column = lineText.codePointCount(0, Math.max(0, lineText.indexOf(cell))) + 1;
    return Diagnostic.at(severity, new Location(name, line, column), lineText, message, hint);
  }

  private static final class Records extends AbstractBaseCsvCallbackHandler<Line> {
    private List<String> cells = new ArrayList<>();
    private boolean empty;
    private boolean loneQuotes;

    int lineNumber() {
      return (int) Math.max(1, getStartingLineNumber());
    }

    /** A row of empty cells is a gap in a sheet, unless the first alone is in quotes. */
    boolean isBlank() {
      return empty && !loneQuotes;
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>();
      empty = true;
      loneQuotes = false;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      String cell = new String(buffer, offset, length);
      cells.add(quoted ? cell : Cells.trim(cell));
      empty &= cells.get(index).isEmpty();
      loneQuotes = index == 0 ? quoted : loneQuotes && !quoted;
    }

    @Override
    protected Line buildRecord() {
      return new Line(lineNumber(), cells);
    }
  }
}
