package dev.haltlog.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes a SQL script that a shell or an editor has written, on any system. */
final class ScriptInput {
  private ScriptInput() {}

  /**
   * The text of the bytes, without a byte-order mark: in UTF-32 or UTF-16 if their start says so,
   * else in UTF-8 if that is valid, else in Windows-1252.
   *
   * @throws IOException if they are no text
   */
  static String decode(byte[] bytes) throws IOException {
    String text;
    try {
      text = decode(bytes, unicodeForm(bytes));
    } catch (CharacterCodingException notUnicode) {
      // Windows-1252 forms valid sequences of UTF-8 only by rare accident.
      if (isMostlyUtf8(bytes)) {
        throw new IOException("it is in UTF-8, but has a byte that is not", notUnicode);
      }
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it holds a zero byte, so it is no plain text");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Whether the characters beyond ASCII are at least as many as the sequences that are none. */
  private static boolean isMostlyUtf8(byte[] bytes) throws CharacterCodingException {
    CharBuffer valid =
        StandardCharsets.UTF_8
            .newDecoder()
            .onMalformedInput(CodingErrorAction.IGNORE)
            .decode(ByteBuffer.wrap(bytes));
    int faults = new String(bytes, StandardCharsets.UTF_8).length() - valid.length();
    return faults > 0 && valid.chars().filter(it -> it > 127).count() >= faults;
  }

  private static String decode(byte[] bytes, Charset charset) throws CharacterCodingException {
    return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
  }

  /** A script starts with a byte-order mark or with ASCII, whose zero bytes show the form. */
  private static Charset unicodeForm(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.matches("(fffe|..00).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
