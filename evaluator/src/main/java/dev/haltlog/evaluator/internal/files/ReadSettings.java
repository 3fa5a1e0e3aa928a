package dev.haltlog.evaluator.internal.files;

import dev.haltlog.evaluator.internal.control.Technique;
import dev.haltlog.evaluator.internal.control.Techniques;

/**
 * How text files are read. None of this affects their rows, or what is said of them.
 *
 * @param threads the caller's included; 0 for as many as there are processors
 * @param chunkBytes about how much a thread parses at a time
 */
public record ReadSettings(int threads, int chunkBytes, Techniques techniques) {
  /** A chunk, with the cells that are made of it, stays in the CPU's second cache. */
  public static final ReadSettings DEFAULT = new ReadSettings(0, 1 << 17, Techniques.BY_COST);

  /** The ways in which the rows of a text file are read. */
  enum ReadTechnique implements Technique {
    /** The whole file as {@link FileRecord}s, without chunks. Only this one can be forced. */
    RECORD_BY_RECORD,
    /** Rows straight from a chunk's bytes. */
    PLAIN_ROWS,
    /** Some of a chunk's records as {@link FileRecord}s. */
    UNUSUAL_RECORDS,
    /** A chunk that began inside a quoted cell is parsed again. */
    REPARSED_CHUNK,
    SEVERAL_THREADS
  }

  public ReadSettings withThreads(int count) {
    return new ReadSettings(count, chunkBytes, techniques);
  }
}
