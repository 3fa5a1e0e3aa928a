package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.internal.language.parse.TextFiles;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A data file, which can be read from its start any number of times, and unpacked if it is in gzip.
 * A file is streamed, so its size has no limit. A pipe is kept in memory.
 */
final class DataFile {
  private static final int BUFFER_BYTES = 1 << 16;

  /** A message shows no more of a line than this. */
  private static final int MAX_LINE_SHOWN = 1 << 16;

  private final Path path;
  private final byte @Nullable [] piped;

  /** Takes the warning about the encoding. It is then dropped, since a table keeps its file. */
  private @Nullable Consumer<Diagnostic> notes;

  private @Nullable Charset charset;

  /** Whether the text is read as UTF-8, though not all of it is known to be. */
  private boolean isUtf8Assumed;

  DataFile(Path path, Consumer<Diagnostic> notes) throws IOException {
    this.path = path;
    this.notes = notes;
    this.piped = Files.isRegularFile(path) ? null : Files.readAllBytes(path);
  }

  /** In lower case, and without {@code .gz}; empty if there is none. */
  static String extension(Path file) {
    String name = withoutGz(file);
    int point = name.lastIndexOf('.');
    return point < 0 ? "" : name.substring(point + 1).toLowerCase(Locale.ROOT);
  }

  /** The file's name up to its extension. */
  static String stem(Path file) {
    String name = withoutGz(file);
    int point = name.lastIndexOf('.');
    return point < 0 ? name : name.substring(0, point);
  }

  Path path() {
    return path;
  }

  String extension() {
    return extension(path);
  }

  /** Whether the bytes on disk are the content: neither a pipe nor packed. */
  boolean isPlain() throws IOException {
    try (InputStream in = stored()) {
      return piped == null && !isGzip(in);
    }
  }

  InputStream bytes() throws IOException {
    InputStream in = stored();
    try {
      return isGzip(in) ? new java.util.zip.GZIPInputStream(in, BUFFER_BYTES) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The first bytes, each as one character. */
  String start(int length) throws IOException {
    try (InputStream in = bytes()) {
      return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
  }

  /**
   * Reads the text as UTF-8 from now on, if its start allows that, and so saves the pass that finds
   * the encoding. What is read then counts only if {@link #isUtf8} agrees.
   */
  boolean assumeUtf8() throws IOException {
    isUtf8Assumed = charset == null && TextFiles.mayBeUtf8(this::bytes);
    return isUtf8Assumed;
  }

  /** Says that all of {@link #utf8} has been read, and is valid text. */
  void confirmEncoding() throws IOException {
    charset = charset();
    notes = null;
  }

  /** Ends the assumption, and says whether it was right. */
  boolean isUtf8() throws IOException {
    isUtf8Assumed = false;
    return charset().equals(StandardCharsets.UTF_8);
  }

  /** The text in UTF-8, with any byte-order mark and Ctrl-Z. */
  InputStream utf8() throws IOException {
    Charset known = charset();
    return known.equals(StandardCharsets.UTF_8)
        ? bytes()
        : new Utf8Transcoder(new InputStreamReader(bytes(), known));
  }

  /** The text, without a byte-order mark. */
  BufferedReader text() throws IOException {
    Charset known = charset();
    BufferedReader text =
        new BufferedReader(new WithoutEndMark(new InputStreamReader(bytes(), known)));
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  /** The first characters of the text. */
  String startOfText(int length) throws IOException {
    try (Reader in = text()) {
      char[] start = new char[length];
      return new String(start, 0, Math.max(0, in.read(start)));
    }
  }

  /** A diagnostic whose caret points at {@code cell}, where that text is in the line. */
  Diagnostic diagnostic(Severity severity, int line, String cell, String message, String hint) {
    String text = lineText(line);
    int column = text.codePointCount(0, Math.max(0, text.indexOf(cell))) + 1;
    return Diagnostic.at(
        severity, new Location(path.toString(), line, column), text, message, hint);
  }

  /** A diagnostic at a column, counted from 1. */
  Diagnostic diagnostic(Severity severity, int line, int column, String message, String hint) {
    String text = column < MAX_LINE_SHOWN ? lineText(line) : "";
    return Diagnostic.at(
        severity, new Location(path.toString(), line, column), text, message, hint);
  }

  /** The first call reads the whole file, unless UTF-8 is assumed. */
  private Charset charset() throws IOException {
    Charset known = isUtf8Assumed ? StandardCharsets.UTF_8 : charset;
    if (known == null) {
      known = TextFiles.charset(this::bytes, this::warnOfCodePage);
      charset = known;
      notes = null;
    }
    return known;
  }

  private String lineText(int line) {
    try (BufferedReader in = text()) {
      String text = in.readLine();
      for (int number = 1; number < line && text != null; number++) {
        text = in.readLine();
      }
      return text == null ? "" : text.substring(0, Math.min(text.length(), MAX_LINE_SHOWN));
    } catch (IOException goneSinceItWasRead) {
      return "";
    }
  }

  private void warnOfCodePage(int line) {
    Objects.requireNonNull(notes)
        .accept(
            Diagnostic.of(
                Severity.WARNING,
                path + " is not in UTF-8 (see line " + line + "), so it is read as Windows-1252",
                "if its letters come out wrong, save it as UTF-8"));
  }

  private InputStream stored() throws IOException {
    return piped == null
        ? new BufferedInputStream(Files.newInputStream(path))
        : new ByteArrayInputStream(piped);
  }

  private static boolean isGzip(InputStream in) throws IOException {
    in.mark(2);
    boolean isGzip = in.read() == 0x1F && in.read() == 0x8B;
    in.reset();
    return isGzip;
  }

  private static String withoutGz(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.toLowerCase(Locale.ROOT).endsWith(".gz")
        ? name.substring(0, name.length() - ".gz".length())
        : name;
  }

  /** Drops the Ctrl-Z with which DOS programs end a file. */
  private static final class WithoutEndMark extends java.io.PushbackReader {
    WithoutEndMark(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      if (count <= 0 || buffer[offset + count - 1] != '\u001A') {
        return count;
      }
      int next = read();
      if (next < 0) {
        return count == 1 ? -1 : count - 1;
      }
      unread(next);
      return count;
    }
  }
}
