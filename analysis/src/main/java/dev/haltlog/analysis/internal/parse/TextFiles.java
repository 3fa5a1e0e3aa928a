package dev.haltlog.analysis.internal.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.syntax.Span;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a user's text file, in whichever common encoding it was saved. */
public final class TextFiles {
  private static final int SAMPLE_BYTES = 4096;

  private TextFiles() {}

  /**
   * Decodes by the byte-order mark; else as UTF-16 if zero bytes say so; else as UTF-8 if that is
   * valid; else as Windows-1252. A mark is not part of the result.
   *
   * @param guesses is told the first line beyond ASCII, where Windows-1252 is taken
   * @throws IOException if the bytes are text in none of these
   */
  public static String decode(byte[] bytes, IntConsumer guesses) throws IOException {
    Charset announced = announced(bytes);
    String text;
    if (announced == null || announced.equals(StandardCharsets.UTF_8)) {
      text = new String(bytes, StandardCharsets.UTF_8);
      int broken = text.indexOf('\uFFFD');
      if (broken >= 0 && !Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
        int line = (int) text.substring(0, broken + 1).lines().count();
        // Windows-1252 forms valid sequences of UTF-8 only by rare accident.
        if (text.chars().filter(c -> c > 127 && c != '\uFFFD').count()
            >= text.chars().filter(c -> c == '\uFFFD').count()) {
          throw new IOException("it is in UTF-8, but line " + line + " has a byte that is not");
        }
        text = strictly(bytes, Charset.forName("windows-1252"));
        guesses.accept(line);
      }
    } else {
      text = strictly(bytes, announced);
    }
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it holds a zero byte, so it is no plain text");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** The error for a file that could not be read, at the place that names it, if one does. */
  public static Diagnostic unreadable(
      Path file, IOException failure, @Nullable Span namedAt, String hint) {
    String message = "cannot read " + file + ": " + reason(file, failure);
    return namedAt == null
        ? Diagnostic.of(Diagnostic.Severity.ERROR, message, hint)
        : namedAt.error(message, "the path is relative to the file that names it");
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

  private static String strictly(byte[] bytes, Charset charset) throws CharacterCodingException {
    return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
  }

  private static @Nullable Charset announced(byte[] bytes) {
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
