package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Location;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text of one program file. */
public final class SourceText {
  private final String name;
  private final String text;
  private final @Nullable Path path;
  private final int[] lineStarts;

  /** A source that was read from {@code path}, or from no file where that is null. */
  public SourceText(String name, String text, @Nullable Path path) {
    this.name = name;
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    this.path = path;
    this.lineStarts = lineStarts(this.text);
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /**
   * The path of a file that this source names, relative to the source's directory, or to the
   * working directory if the source is no file.
   */
  public Path resolve(String file) {
    return path == null ? Path.of(file) : path.resolveSibling(file);
  }

  public Location locate(int offset) {
    int line = lineAt(offset);
    return new Location(name, line, text.codePointCount(lineStarts[line - 1], offset) + 1);
  }

  /** The line that holds the offset, counted from 1. */
  int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  String lineText(int line) {
    int end = line < lineStarts.length ? lineStarts[line] : text.length();
    return text.substring(lineStarts[line - 1], end).stripTrailing();
  }

  private static int[] lineStarts(String text) {
    int[] starts = new int[16];
    int count = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, count * 2);
        }
        starts[count++] = i + 1;
      }
    }
    return Arrays.copyOf(starts, count);
  }
}
