package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.parse.Token.Kind;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import java.util.function.Consumer;

/** The parsers' cursor: one token of look-ahead, and the errors that concern it. */
final class Tokens {
  private static final int MAX_QUOTED = 30;

  private final SourceText source;
  private final Lexer lexer;
  private Token next;
  private int lastEnd;

  Tokens(SourceText source, Consumer<Diagnostic> warnings) {
    this.source = source;
    this.lexer = new Lexer(source, warnings);
    this.next = lexer.next();
  }

  Token peek() {
    return next;
  }

  boolean at(String spelling) {
    return next.is(spelling);
  }

  boolean at(Kind kind) {
    return next.kind() == kind;
  }

  Token take() {
    Token taken = next;
    lastEnd = taken.end();
    next = lexer.next();
    return taken;
  }

  /** Takes the next token if it has this spelling. */
  boolean skip(String spelling) {
    boolean found = at(spelling);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String spelling, String hint) {
    if (!skip(spelling)) {
      throw unexpected("'" + spelling + "'", hint);
    }
  }

  String expect(Kind kind, String wanted, String hint) {
    if (!at(kind)) {
      throw unexpected(wanted, hint);
    }
    return take().text();
  }

  /** Takes the full stop that ends a statement. A missing one is reported where it belongs. */
  void expectFullStop() {
    if (skip(".")) {
      return;
    }
    if (!at(Kind.INVALID) && (at(Kind.END) || startsLine())) {
      throw new SyntaxError(
          new Span(source, lastEnd, lastEnd),
          "missing full stop",
          "end each statement with '.', and separate the literals of a body with ','");
    }
    throw unexpected(
        "a full stop",
        next.text().equals("is")
            ? "write = for Prolog's is"
            : "end each statement with '.', and separate the literals of a body with ','");
  }

  /** Moves past the rest of a broken statement, so that the next one is checked too. */
  void recover() {
    while (!at(Kind.END)) {
      Token taken = take();
      boolean swallowedLine = taken.kind() == Kind.INVALID && startsLine();
      if (taken.is(".") || swallowedLine) {
        return;
      }
    }
  }

  private boolean startsLine() {
    return source.text().substring(lastEnd, next.start()).chars().anyMatch(Lexer::isLineEnd);
  }

  /** From {@code start} to the end of the last token taken. */
  Span from(int start) {
    return new Span(source, start, Math.max(start, lastEnd));
  }

  SyntaxError unexpected(String wanted, String hint) {
    if (at(Kind.INVALID)) {
      return lexer.error(next);
    }
    if (at(Kind.END) && source.text().startsWith("?", lastEnd - 1)) {
      return new SyntaxError(
          from(lastEnd - 1), "a query cannot stand in the program", "write the atom after --query");
    }
    if (at(Kind.END)) {
      return new SyntaxError(from(lastEnd), "expected " + wanted + ", but the text ends", hint);
    }
    String found =
        source.text().substring(next.start(), Math.min(next.end(), next.start() + MAX_QUOTED));
    return new SyntaxError(
        from(next.start()), "expected " + wanted + ", but found '" + found + "'", hint);
  }
}
