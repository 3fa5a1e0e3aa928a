package dev.haltlog.analysis.internal.language.parse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Counts what goes wrong when a stream of any length is decoded in some encoding. The text itself
 * is not kept.
 */
final class TrialDecoding {
  private static final int BUFFER_SIZE = 1 << 14;

  private long beyondAscii;
  private long faults;
  private boolean hasZero;
  private int line = 1;
  private int firstFaultyLine;
  private char previous;

  private TrialDecoding() {}

  static TrialDecoding of(TextFiles.Bytes source, Charset charset) throws IOException {
    TrialDecoding trial = new TrialDecoding();
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
    // No encoding here gives more characters than it has bytes.
    CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE);
    try (InputStream in = source.open()) {
      for (boolean atEnd = false; !atEnd; bytes.compact()) {
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        atEnd = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        CoderResult result;
        do {
          result = decoder.decode(bytes, chars.clear(), atEnd);
          trial.count(chars.array(), chars.position());
          if (result.isError()) {
            trial.firstFaultyLine = trial.faults++ == 0 ? trial.line : trial.firstFaultyLine;
            bytes.position(bytes.position() + result.length());
          }
        } while (!result.isUnderflow());
      }
    }
    return trial;
  }

  /** The number of characters beyond ASCII. */
  long beyondAscii() {
    return beyondAscii;
  }

  /** The number of byte sequences that are no character. */
  long faults() {
    return faults;
  }

  /** Counted from 1; 0 if there is no fault. */
  int firstFaultyLine() {
    return firstFaultyLine;
  }

  boolean hasZero() {
    return hasZero;
  }

  private void count(char[] text, int length) {
    for (int i = 0; i < length; i++) {
      char c = text[i];
      if (c > 127) {
        beyondAscii++;
      } else if (c <= '\r') {
        hasZero |= c == 0;
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
      }
      previous = c;
    }
  }
}
