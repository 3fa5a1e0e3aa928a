package dev.haltlog.evaluator.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts a stream of UTF-8 into chunks of whole lines. It drops a byte-order mark, and the Ctrl-Z
 * with which DOS programs end a file. Where it cuts depends on the bytes alone.
 */
final class ChunkSource {
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
  private static final byte END_MARK = 0x1A;

  /** Chunks start this short and double, so that a small file needs little memory. */
  private static final int FIRST_BYTES = 1 << 13;

  private final InputStream in;
  private final int maxBytes;
  private int nextBytes;

  /** What was read beyond the last chunk. */
  private byte[] rest;

  private boolean isAtEnd;

  ChunkSource(InputStream in, int maxBytes) throws IOException {
    this.in = in;
    this.maxBytes = maxBytes;
    this.nextBytes = Math.min(maxBytes, FIRST_BYTES);
    byte[] start = in.readNBytes(BYTE_ORDER_MARK.length);
    this.rest = Arrays.equals(start, BYTE_ORDER_MARK) ? new byte[0] : start;
  }

  boolean isAtEnd() {
    return isAtEnd;
  }

  /** Fills the chunk with the next lines. Each has a line end, the file's last too. */
  void fill(Chunk chunk) throws IOException {
    chunk.length = 0;
    chunk.append(rest, 0, rest.length);
    int cut = 0;
    for (int wanted = nextBytes; cut == 0; wanted = chunk.length) {
      chunk.reserve(chunk.length + (long) wanted + 1);
      int count = in.readNBytes(chunk.bytes, chunk.length, wanted);
      chunk.length += count;
      if (count < wanted) {
        endLastLine(chunk);
        return;
      }
      cut = afterLastLine(chunk.bytes, chunk.length);
    }
    rest = Arrays.copyOfRange(chunk.bytes, cut, chunk.length);
    chunk.length = cut;
    nextBytes = Math.min(maxBytes, 2 * nextBytes);
  }

  private void endLastLine(Chunk chunk) {
    isAtEnd = true;
    if (chunk.length > 0 && chunk.bytes[chunk.length - 1] == END_MARK) {
      chunk.length--;
    }
    if (chunk.length > 0 && chunk.bytes[chunk.length - 1] != '\n') {
      chunk.bytes[chunk.length++] = '\n';
    }
  }

  /** 0 if no line ends. A carriage return in the last byte may be half of a line end. */
  private static int afterLastLine(byte[] bytes, int length) {
    int at = length;
    while (at > 0 && bytes[at - 1] != '\n' && (bytes[at - 1] != '\r' || at == length)) {
      at--;
    }
    return at;
  }
}
