package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.Location;

/** The characters of a source from {@code start} up to {@code end}. */
public record Span(SourceText source, int start, int end) {
  public Location location() {
    return source.locate(start);
  }

  public int line() {
    return source.lineAt(start);
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** The empty span at another offset of the same source. */
  public Span at(int offset) {
    return new Span(source, offset, offset);
  }

  public Diagnostic error(String message, String hint) {
    return diagnostic(Severity.ERROR, message, hint);
  }

  public Diagnostic warning(String message, String hint) {
    return diagnostic(Severity.WARNING, message, hint);
  }

  public Diagnostic diagnostic(Severity severity, String message, String hint) {
    return Diagnostic.at(severity, location(), source.lineText(line()), message, hint);
  }
}
