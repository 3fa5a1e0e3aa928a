package dev.haltlog.evaluator.internal.files;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Workers;
import dev.haltlog.evaluator.internal.data.Interrupts;
import dev.haltlog.evaluator.internal.files.ReadSettings.ReadTechnique;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file in chunks, on several threads if it is large.
 *
 * <p>Each thread reads the next chunk and parses it. One thread at a time then hands the parsed
 * chunks to the {@link ChunkAssembler}, in the file's order, while the others parse on. Only that
 * step adds a term or a row, or reports a fault, so the result is that of a single thread.
 */
final class ChunkPipeline {
  /** The caller reads so many chunks alone, since a shorter file does not pay for a thread. */
  private static final int CHUNKS_ALONE = 6;

  /** More threads would only wait for the steps that take turns. */
  private static final int MAX_THREADS = 16;

  /** Lets a thread parse on while the chunk whose turn it is has been held up. */
  private static final int CHUNKS_PER_THREAD = 3;

  private final RowSyntax syntax;
  private final Reading reading;
  private final ChunkAssembler assembler;

  /** Its lock also guards {@link #readCount}. */
  private final ChunkSource source;

  private int readCount;

  // The pipeline's own lock guards the rest.
  private final Deque<ChunkParser> idle = new ArrayDeque<>();
  private final Map<Integer, ChunkParser> parsed = new HashMap<>();
  private int assembledCount;
  private boolean hasFailed;

  private ChunkPipeline(
      RowSyntax syntax, Reading reading, ChunkSource source, ChunkAssembler assembler) {
    this.syntax = syntax;
    this.reading = reading;
    this.source = source;
    this.assembler = assembler;
  }

  /** Hands all records of the file to the table. */
  static void read(
      TextRecords records, RowSyntax syntax, Reading reading, ChunkAssembler.Table table)
      throws IOException {
    try (InputStream in = records.file().utf8()) {
      ChunkSource source = new ChunkSource(in, reading.settings().chunkBytes());
      ChunkAssembler assembler = new ChunkAssembler(records, syntax, reading, table);
      new ChunkPipeline(syntax, reading, source, assembler).run();
      assembler.finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    records.file().confirmEncoding();
  }

  private void run() {
    RunSettings settings = RunSettings.DEFAULT.withThreads(reading.settings().threads());
    int threads = Math.min(MAX_THREADS, settings.threads());
    addChunks(1);
    work(threads == 1 ? Integer.MAX_VALUE : CHUNKS_ALONE);
    if (!source.isAtEnd()) {
      reading.settings().techniques().used(ReadTechnique.SEVERAL_THREADS);
      addChunks(CHUNKS_PER_THREAD * threads - 1);
      try (Workers workers = new Workers(threads, new RunMeter(settings, () -> {}))) {
        workers.run(unused -> work(Integer.MAX_VALUE));
      }
    }
  }

  private synchronized void addChunks(int count) {
    for (int i = 0; i < count; i++) {
      idle.add(new ChunkParser(syntax, new Chunk(reading.terms(), syntax)));
    }
  }

  private void work(int maxChunks) {
    boolean isDone = false;
    try {
      int count = 0;
      while (count < maxChunks && readChunk()) {
        count++;
      }
      isDone = true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!isDone) {
        fail();
      }
    }
  }

  /** Reads and parses one chunk, and assembles those whose turn has come; false at the end. */
  private boolean readChunk() throws IOException {
    Interrupts.poll();
    ChunkParser parser = takeIdle();
    if (parser == null) {
      return false;
    }
    int number;
    synchronized (source) {
      number = source.isAtEnd() ? -1 : readCount++;
      if (number >= 0) {
        source.fill(parser.chunk());
      }
    }
    if (number < 0) {
      release(parser);
      return false;
    }
    if (number > 0) {
      parser.parse(0);
    }
    for (ChunkParser due = offer(number, parser); due != null; due = advance(due)) {
      assembler.add(due.chunk());
    }
    return true;
  }

  /** Null if another thread has failed. */
  private synchronized @Nullable ChunkParser takeIdle() {
    while (idle.isEmpty() && !hasFailed) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw LimitReached.interrupted();
      }
    }
    return hasFailed ? null : idle.pop();
  }

  /** Gives the chunk back if it is its turn, and else keeps it for the thread that assembles. */
  private synchronized @Nullable ChunkParser offer(int number, ChunkParser parser) {
    parsed.put(number, parser);
    return parsed.remove(assembledCount);
  }

  /** Ends the turn of a chunk, and gives the next if that is parsed. */
  private synchronized @Nullable ChunkParser advance(ChunkParser assembled) {
    release(assembled);
    assembledCount++;
    return parsed.remove(assembledCount);
  }

  private synchronized void release(ChunkParser parser) {
    idle.push(parser);
    notifyAll();
  }

  private synchronized void fail() {
    hasFailed = true;
    notifyAll();
  }
}
