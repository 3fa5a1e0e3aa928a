package dev.haltlog.analysis;

import java.util.List;
import java.util.stream.Collectors;

/** A fault in a program or in its data. The message lists every diagnostic. */
public final class ProgramException extends HaltlogException {
  private final transient List<Diagnostic> diagnostics;

  /**
   * Reports several faults.
   *
   * @param diagnostics at least one error
   */
  public ProgramException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /**
   * Reports one fault.
   *
   * @param diagnostic the error
   */
  public ProgramException(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  /** {@return the diagnostics, among which is at least one error} */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
