package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.parse.Token.Kind;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import java.util.function.Consumer;

/** Parses one source, statement by statement, going on after each error. */
public final class Parser {
  private final Tokens tokens;
  private final TermParser terms;
  private final LiteralParser literals;
  private final DirectiveParser directives;

  private Parser(SourceText source, Consumer<Diagnostic> warnings) {
    tokens = new Tokens(source, warnings);
    terms = new TermParser(tokens);
    literals = new LiteralParser(tokens, terms);
    directives = new DirectiveParser(tokens, terms, literals);
  }

  /** Hands each well-formed statement to {@code statements}, and each error to {@code errors}. */
  static void parse(SourceText source, Consumer<Statement> statements, DiagnosticCollector errors) {
    Parser parser = new Parser(source, errors::warn);
    while (!parser.tokens.at(Kind.END)) {
      try {
        parser.statement().forEach(statements);
      } catch (SyntaxError error) {
        errors.add(error.diagnostic());
        parser.tokens.recover();
      }
    }
  }

  /**
   * Parses a source that is one value.
   *
   * @throws ProgramException if it is not
   */
  public static Term value(SourceText source) {
    Parser parser = new Parser(source, warning -> {});
    try {
      Term term = parser.terms.term();
      if (!parser.tokens.at(Kind.END)) {
        throw parser.tokens.unexpected("the end of the term", "put text in \"quotes\"");
      }
      if (!term.isValue()) {
        throw new SyntaxError(
            parser.tokens.from(0),
            "a value cannot hold a variable, a pool, an interval, or arithmetic that fails",
            "put text in \"quotes\"");
      }
      return term;
    } catch (SyntaxError error) {
      throw new ProgramException(error.diagnostic());
    }
  }

  /**
   * Parses a source that is one atom, perhaps with a full stop.
   *
   * @throws ProgramException if it is not
   */
  public static Atom atom(SourceText source) {
    Parser parser = new Parser(source, warning -> {});
    String hint =
        "write one atom, such as path(1,Y); for several, write a rule and ask for its head";
    try {
      List<Literal> head = parser.literals.head();
      if (!(head.size() == 1
          && head.head() instanceof Literal.Atomic plain
          && plain.sign() == Literal.Sign.POSITIVE
          && plain.pool().size() == 1)) {
        throw new SyntaxError(parser.tokens.from(0), "this is not one atom", hint);
      }
      parser.tokens.skip(".");
      if (!parser.tokens.at(Kind.END)) {
        throw parser.tokens.unexpected("the end of the atom", hint);
      }
      return plain.pool().head();
    } catch (SyntaxError error) {
      throw new ProgramException(error.diagnostic());
    }
  }

  /** The text of a statement, with one space for each gap between tokens. */
  public static String oneLine(Span span) {
    String text = span.text();
    Lexer lexer = new Lexer(new SourceText("", text, null), warning -> {});
    StringBuilder line = new StringBuilder();
    int end = 0;
    for (Token token = lexer.next(); token.kind() != Kind.END; token = lexer.next()) {
      line.append(token.start() > end ? " " : "").append(text, token.start(), token.end());
      end = token.end();
    }
    return line.toString();
  }

  private List<Statement> statement() {
    if (directives.atDirective()) {
      return directives.directive();
    }
    int start = tokens.peek().start();
    if (tokens.skip(".")) {
      boolean isSouffle = tokens.at(Kind.IDENTIFIER) && tokens.peek().start() == start + 1;
      throw new SyntaxError(
          tokens.from(start),
          "a statement cannot start with a full stop",
          isSouffle ? "for Soufflé's .decl and .input, see #table and #load" : "remove it");
    }
    List<Literal> head = tokens.at(":-") ? List.empty() : literals.head();
    List<Literal> body = tokens.skip(":-") ? literals.body() : List.empty();
    tokens.expectFullStop();
    Statement.Rule rule = new Statement.Rule(head, body, tokens.from(start));
    return body.isEmpty()
        ? List.of(rule)
        : Semicolons.likeOr(rule, literals.semicolons()).prepend(rule);
  }
}
