package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.syntax.Span;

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
