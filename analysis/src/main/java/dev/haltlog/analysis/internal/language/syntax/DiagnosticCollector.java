package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects a phase's errors, so that a user sees several at once. */
public final class DiagnosticCollector {
  private static final int MAX_ERRORS = 20;

  private final Map<String, Diagnostic> errorsByText = new LinkedHashMap<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  /**
   * Records an error, once however often it is found.
   *
   * @throws ProgramException when there are too many to be worth going on
   */
  public void add(Diagnostic error) {
    if (errorsByText.size() == MAX_ERRORS) {
      errorsByText.put(
          "",
          Diagnostic.of(
              Diagnostic.Severity.NOTE,
              "stopped after " + MAX_ERRORS + " errors",
              "fix these first"));
      throwIfAny();
    }
    errorsByText.putIfAbsent(error.toString(), error);
  }

  /** Records what looks wrong, though the phase can go on. */
  public void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  public List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  public void throwIfAny() {
    if (!errorsByText.isEmpty()) {
      throw new ProgramException(new ArrayList<>(errorsByText.values()));
    }
  }
}
