package dev.haltlog.evaluator.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** The text of a reader as bytes of UTF-8. */
final class Utf8Transcoder extends InputStream {
  private static final int BUFFER_CHARS = 1 << 13;
  private static final int MAX_BYTES_PER_CHAR = 3;

  private final Reader text;
  private final CharsetEncoder encoder =
      StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_CHARS);
  private final ByteBuffer bytes = ByteBuffer.allocate(MAX_BYTES_PER_CHAR * BUFFER_CHARS).limit(0);

  Utf8Transcoder(Reader text) {
    this.text = text;
  }

  @Override
  public int read() throws IOException {
    return fill() ? bytes.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(buffer, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private boolean fill() throws IOException {
    while (!bytes.hasRemaining()) {
      if (text.read(chars) < 0) {
        return false;
      }
      // The first half of a surrogate pair stays in the buffer until the second has come.
      encoder.encode(chars.flip(), bytes.clear(), false);
      chars.compact();
      bytes.flip();
    }
    return true;
  }
}
