package dev.haltlog.analysis.internal.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.syntax.Span;

/** Abandons the statement that is being parsed. */
final class SyntaxError extends RuntimeException {
  private final transient Diagnostic diagnostic;

  SyntaxError(Span span, String message, String hint) {
    super(message, null, false, false);
    this.diagnostic = span.error(message, hint);
  }

  Diagnostic diagnostic() {
    return diagnostic;
  }
}
