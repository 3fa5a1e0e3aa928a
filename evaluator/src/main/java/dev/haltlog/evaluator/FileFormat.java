package dev.haltlog.evaluator;

/** The form in which {@link Model#write(Path, FileFormat)} writes a table. */
public enum FileFormat {
  /** Commas and a header row, quoted as in RFC 4180. */
  CSV,
  /** The same with tabs. */
  TSV,
  /** An array with an object for each row. */
  JSON
}
