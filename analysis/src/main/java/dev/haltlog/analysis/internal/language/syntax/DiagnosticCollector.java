package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import java.util.ArrayList;

/** Collects a phase's errors, so that a user sees several at once. */
public final class DiagnosticCollector {
  private static final int MOST = 20;

  private final java.util.Map<String, Diagnostic> distinct = new java.util.LinkedHashMap<>();
  private final java.util.List<Diagnostic> warnings = new ArrayList<>();

  /**
   * Records an error, once however often it is found.
   *
   * @throws ProgramException when there are too many to be worth going on
   */
  public void add(Diagnostic error) {
    if (distinct.size() == MOST) {
      distinct.put(
          "",
          Diagnostic.of(
              Diagnostic.Severity.NOTE, "stopped after " + MOST + " errors", "fix these first"));
      throwIfAny();
    }
    distinct.putIfAbsent(error.toString(), error);
  }

  /** Records what looks wrong, though the phase can go on. */
  public void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  public java.util.List<Diagnostic> warnings() {
    return java.util.List.copyOf(warnings);
  }

  public void throwIfAny() {
    if (!distinct.isEmpty()) {
      throw new ProgramException(new ArrayList<>(distinct.values()));
    }
  }
}
