package dev.haltlog.evaluator.internal.terms;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/**
 * WTF-8, the encoding of stored strings. It is UTF-8, except that a surrogate without its partner
 * is encoded like any other code point. A Java string may hold one, and UTF-8 would lose it. The
 * order of the bytes is that of the code points.
 */
final class Wtf8 {
  private static final byte SURROGATE_LEAD = (byte) 0xED;

  private Wtf8() {}

  static byte[] encode(String text) {
    ByteArrayOutputStream bytes = null;
    int done = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (!Character.isSurrogate(c)) {
        continue;
      }
      if (Character.isSupplementaryCodePoint(text.codePointAt(at))) {
        at++;
        continue;
      }
      bytes = bytes == null ? new ByteArrayOutputStream() : bytes;
      bytes.writeBytes(text.substring(done, at).getBytes(StandardCharsets.UTF_8));
      bytes.write(SURROGATE_LEAD);
      bytes.write(0x80 | ((c >> 6) & 0x3F));
      bytes.write(0x80 | (c & 0x3F));
      done = at + 1;
    }
    byte[] rest = text.substring(done).getBytes(StandardCharsets.UTF_8);
    if (bytes == null) {
      return rest;
    }
    bytes.writeBytes(rest);
    return bytes.toByteArray();
  }

  static String decode(byte[] bytes, int from, int length) {
    String text = new String(bytes, from, length, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : decodeSurrogates(bytes, from, from + length);
  }

  private static String decodeSurrogates(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder();
    int done = from;
    for (int at = from; at < to; at++) {
      if (bytes[at] == SURROGATE_LEAD && (bytes[at + 1] & 0x20) != 0) {
        text.append(new String(bytes, done, at - done, StandardCharsets.UTF_8))
            .append((char) (0xD000 | ((bytes[at + 1] & 0x3F) << 6) | (bytes[at + 2] & 0x3F)));
        done = at + 3;
      }
    }
    return text.append(new String(bytes, done, to - done, StandardCharsets.UTF_8)).toString();
  }
}
