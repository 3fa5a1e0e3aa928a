package dev.haltlog.evaluator.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.function.Predicate;

/** Records that are split from lines of text, so that a part of the file can be split alone. */
interface TextRecords extends Records {
  DataFile file();

  /** Visits the records in some of the file's text, which starts with a record on this line. */
  void forEach(BufferedReader text, int startLine, Predicate<FileRecord> visitor)
      throws IOException;

  @Override
  default void forEach(Predicate<FileRecord> visitor) throws IOException {
    try (BufferedReader text = file().text()) {
      forEach(text, 1, visitor);
    }
  }
}
