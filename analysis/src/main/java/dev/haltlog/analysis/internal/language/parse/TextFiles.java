package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.syntax.Span;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a user's text file, in whichever common encoding it was saved. */
public final class TextFiles {
  private static final int SAMPLE_BYTES = 4096;

  private TextFiles() {}

  /** Bytes that can be read from their start more than once. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /**
   * The text in the bytes, by {@link #charset}, without a byte-order mark.
   *
   * @throws IOException if they are no text
   */
  public static String decode(byte[] bytes, IntConsumer onGuess) throws IOException {
    String text = new String(bytes, charset(() -> new ByteArrayInputStream(bytes), onGuess));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /**
   * The encoding that the byte-order mark names; else UTF-16 if zero bytes say so; else UTF-8 if
   * that is valid; else Windows-1252.
   *
   * @param onGuess is told the first line that is not UTF-8, where Windows-1252 is taken
   * @throws IOException if the bytes are text in none of these
   */
  public static Charset charset(Bytes bytes, IntConsumer onGuess) throws IOException {
    Charset charset;
    try (InputStream in = bytes.open()) {
      charset =
          Objects.requireNonNullElse(
              charsetByMarkOrZeros(in.readNBytes(SAMPLE_BYTES)), StandardCharsets.UTF_8);
    }
    TrialDecoding trial = TrialDecoding.of(bytes, charset);
    int line = trial.firstFaultyLine();
    if (trial.faults() > 0 && charset.equals(StandardCharsets.UTF_8)) {
      // Windows-1252 forms valid sequences of UTF-8 only by rare accident.
      if (trial.beyondAscii() >= trial.faults()) {
        throw new IOException("it is in UTF-8, but line " + line + " has a byte that is not");
      }
      charset = Charset.forName("windows-1252");
      trial = TrialDecoding.of(bytes, charset);
    }
    if (trial.faults() > 0) {
      throw new CharacterCodingException();
    }
    if (trial.hasZero()) {
      throw new IOException("it holds a zero byte, so it is no plain text");
    }
    if (line > 0) {
      onGuess.accept(line);
    }
    return charset;
  }

  /** Whether the first bytes leave open that {@link #charset} is UTF-8. */
  public static boolean mayBeUtf8(Bytes bytes) throws IOException {
    try (InputStream in = bytes.open()) {
      byte[] start = in.readNBytes(SAMPLE_BYTES);
      return new String(start, StandardCharsets.ISO_8859_1).indexOf(0) < 0
          && !startsWith(start, 0xFF, 0xFE)
          && !startsWith(start, 0xFE, 0xFF);
    }
  }

  /** The error for a file that could not be read, at the place that names it, if one does. */
  public static Diagnostic unreadable(
      Path file, IOException failure, @Nullable Span namedAt, String hint) {
    String message = "cannot read " + file + ": " + reason(file, failure);
    return namedAt == null
        ? Diagnostic.of(Diagnostic.Severity.ERROR, message, hint)
        : namedAt.error(
            message,
            failure instanceof NoSuchFileException
                ? "the path is relative to the file that names it"
                : hint);
  }

  /** Why a file could not be read, in words that follow "cannot read FILE: ". */
  public static String reason(Path file, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (failure instanceof CharacterCodingException) {
      return "it is not text in UTF-8, UTF-16 or Windows-1252";
    }
    return Files.isDirectory(file) ? "it is a directory" : String.valueOf(failure.getMessage());
  }

  private static @Nullable Charset charsetByMarkOrZeros(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return StandardCharsets.UTF_8;
    }
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    // Latin text in UTF-16 has a zero in every second byte: even offsets if it is big-endian.
    if (Math.abs(zeros[0] - zeros[1]) * 8 > sample) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return null;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || (bytes[i] & 0xFF) != mark[i]) {
        return false;
      }
    }
    return true;
  }
}
