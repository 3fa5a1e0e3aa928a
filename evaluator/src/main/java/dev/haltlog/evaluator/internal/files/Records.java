package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import java.io.IOException;
import java.util.function.Predicate;

/** One way to split a file into records, which can be visited any number of times. */
interface Records {
  /** Visits the records that are not blank, until the visitor returns false. */
  void forEach(Predicate<FileRecord> visitor) throws IOException;

  /** A diagnostic whose caret points at {@code cell}, where that text is in the line. */
  Diagnostic diagnostic(Severity severity, int line, String cell, String message, String hint);

  /** How to mend a row of the wrong width. */
  String widthHint();

  default ProgramException error(int line, String message, String hint) {
    return new ProgramException(diagnostic(Severity.ERROR, line, "", message, hint));
  }

  default boolean hasDecimalComma() {
    return false;
  }

  default boolean mayHaveHeader() {
    return true;
  }

  /** Whether a record may end early, since the format does not store empty cells. */
  default boolean omitsEmptyCells() {
    return false;
  }
}
