package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Predicate;

/** The records of Soufflé's format: tabs, no header, no quoting, and spaces kept. */
record FactsRecords(DataFile file) implements TextRecords {
  @Override
  public void forEach(BufferedReader text, int startLine, Predicate<FileRecord> visitor)
      throws IOException {
    int number = startLine;
    for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
      if (!line.isEmpty()
          && !visitor.test(new FileRecord(number, Arrays.asList(line.split("\t", -1)), false))) {
        return;
      }
    }
  }

  @Override
  public Diagnostic diagnostic(
      Severity severity, int line, String cell, String message, String hint) {
    return file.diagnostic(severity, line, cell, message, hint);
  }

  @Override
  public String widthHint() {
    return "cells are separated by single tabs";
  }

  @Override
  public boolean mayHaveHeader() {
    return false;
  }
}
