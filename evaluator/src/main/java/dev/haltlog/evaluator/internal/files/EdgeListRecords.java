package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.evaluator.internal.data.Cells;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The records of an edge list: cells between runs of spaces and tabs, in quotes where they hold
 * one. A line that starts with # or % is a comment, and so is the rest of a line after a lone #.
 */
record EdgeListRecords(DataFile file) implements TextRecords {
  @Override
  public void forEach(BufferedReader text, int startLine, Predicate<FileRecord> visitor)
      throws IOException {
    int number = startLine;
    for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
      String content = Cells.trim(line);
      if (!content.isEmpty() && !visitor.test(split(content, number))) {
        return;
      }
    }
  }

  @Override
  public Diagnostic diagnostic(
      Severity severity, int line, String cell, String message, String hint) {
    return file.diagnostic(severity, line, cell, message, hint);
  }

  @Override
  public String widthHint() {
    return "spaces separate the cells here, so put quotes around a cell that holds one";
  }

  private FileRecord split(String line, int number) {
    if (line.startsWith("#") || line.startsWith("%")) {
      return new FileRecord(number, List.of(line), true);
    }
    List<String> cells = new ArrayList<>();
    for (int start = 0; start < line.length(); start++) {
      if (isGap(line, start)) {
        continue;
      }
      if (line.charAt(start) == '#' && isGap(line, start + 1)) {
        break;
      }
      boolean isQuoted = line.charAt(start) == '"';
      int end = isQuoted ? afterQuoted(line, start, number) : start;
      while (!isGap(line, end)) {
        end++;
      }
      cells.add(
          isQuoted
              ? line.substring(start + 1, end - 1).replace("\"\"", "\"")
              : line.substring(start, end));
      start = end;
    }
    return new FileRecord(number, cells, false);
  }

  private int afterQuoted(String line, int start, int number) {
    int quote = line.indexOf('"', start + 1);
    while (quote >= 0 && line.startsWith("\"", quote + 1)) {
      quote = line.indexOf('"', quote + 2);
    }
    if (quote < 0 || !isGap(line, quote + 1)) {
      throw error(
          number,
          "the quotes in this row do not pair up",
          "close a quoted cell right before a space, and write \"\" for a quote inside it");
    }
    return quote + 1;
  }

  private static boolean isGap(String line, int at) {
    return at >= line.length() || line.charAt(at) == ' ' || line.charAt(at) == '\t';
  }
}
