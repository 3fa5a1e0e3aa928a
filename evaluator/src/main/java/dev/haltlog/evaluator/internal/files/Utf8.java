package dev.haltlog.evaluator.internal.files;

/** Reads UTF-8 in a range of an array, without the buffers that a decoder needs. */
final class Utf8 {
  private Utf8() {}

  /** Whether the bytes are well-formed, by table 3-7 of the Unicode Standard. */
  static boolean isValid(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to) {
      int lead = bytes[at++] & 0xFF;
      if (lead < 0x80) {
        continue;
      }
      int end = at + (lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3);
      if (lead < 0xC2 || lead > 0xF4 || end > to) {
        return false;
      }
      int second = bytes[at] & 0xFF;
      if (second < (lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80)
          || second > (lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF)) {
        return false;
      }
      for (at++; at < end; at++) {
        if (!isContinuation(bytes[at])) {
          return false;
        }
      }
    }
    return true;
  }

  /** The character that this byte of well-formed text is part of; U+FFFD if it is beyond U+FFFF. */
  static char charAround(byte[] bytes, int inside) {
    int at = inside;
    while (isContinuation(bytes[at])) {
      at--;
    }
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80 || lead >= 0xF0) {
      return lead < 0x80 ? (char) lead : '\uFFFD';
    }
    int two = ((lead & 0x1F) << 6) | (bytes[at + 1] & 0x3F);
    return (char) (lead < 0xE0 ? two : (two << 6) | (bytes[at + 2] & 0x3F));
  }

  private static boolean isContinuation(byte b) {
    return (b & 0xC0) == 0x80;
  }
}
