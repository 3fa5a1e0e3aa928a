package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.parse.Token.Kind;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Splits a source into tokens, skipping white space and comments. */
final class Lexer {
  /** Longest first, so that the first match is the right one. */
  private static final String[] PUNCTUATION = {
    ":-", ":~", "..", "**", "<=", ">=", "!=", "<>", "==", "(", ")", ",", ".", "[", "]", "|", "=",
    "<", ">", "+", "-", "*", "/", "\\", ";", ":", "{", "}", "@", "&", "?", "^", "~"
  };

  private static final java.util.Map<String, String> PROLOG =
      java.util.Map.of(
          "\\+",
          "not",
          "=<",
          "<=",
          "=\\=",
          "!=",
          "=:=",
          "=",
          "\\=",
          "!=",
          "?-",
          "the atom after --query");

  private final SourceText source;
  private final String text;
  private final java.util.Map<String, String> names = new HashMap<>();
  private final Consumer<Diagnostic> warnings;
  private int at;
  private String faultHint = "";

  /** The latest date that stood without quotes. */
  private @Nullable Span date;

  Lexer(SourceText source, Consumer<Diagnostic> warnings) {
    this.warnings = warnings;
    this.source = source;
    this.text = source.text();
  }

  /** The error behind a {@code FAULT} token, which must be the last one read. */
  SyntaxError fault(Token token) {
    return new SyntaxError(new Span(source, token.start(), token.end()), token.text(), faultHint);
  }

  Token next() {
    while (at < text.length()) {
      int start = at;
      char c = text.charAt(at);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
        at++;
      } else if (c != '%') {
        return token(c);
      } else if (!skipComment()) {
        return faulty(start, "this block comment is never closed", "end it with *%");
      }
    }
    return new Token(Kind.END, "", at, at);
  }

  /**
   * As in clingo, block comments nest, and a line comment inside one hides the rest of its line.
   */
  private boolean skipComment() {
    int depth = 0;
    do {
      if (text.startsWith("%*", at)) {
        depth++;
        at += 2;
      } else if (text.startsWith("*%", at)) {
        depth--;
        at += 2;
      } else if (peek(0) == '%') {
        skipWhile(c -> !isLineEnd(c));
      } else {
        at++;
      }
    } while (depth > 0 && at < text.length());
    return depth == 0;
  }

  private Token token(char c) {
    int start = at;
    if (isDigit(c)) {
      return number();
    }
    if (isLetter(c) || c == '_') {
      return word();
    }
    if (c == '"') {
      return string();
    }
    if (c == '#' && isLetter(peek(1))) {
      at++;
      skipWhile(Lexer::isLetter);
      if (text.startsWith("#sum+", start)) {
        at++;
      }
      return spelled(Kind.KEYWORD, start);
    }
    if (c == '\\' || c == '=' || c == '?') {
      for (java.util.Map.Entry<String, String> prolog : PROLOG.entrySet()) {
        // X?-1 is a bitwise or, so ?- counts only at the start of a line.
        if (text.startsWith(prolog.getKey(), at) && (c != '?' || at == 0 || isLineEnd(peek(-1)))) {
          at += prolog.getKey().length();
          return faulty(start, prolog.getKey() + " is Prolog's", "write " + prolog.getValue());
        }
      }
    }
    if (text.startsWith("/*", at) || text.startsWith("//", at)) {
      skipWhile(next -> !isLineEnd(next));
      return faulty(
          start, "this is no comment here", "write % for a line, or %* ... *% for a block");
    }
    for (String spelling : PUNCTUATION) {
      if (spelling.charAt(0) == c && text.startsWith(spelling, at)) {
        at += spelling.length();
        return new Token(Kind.PUNCTUATION, spelling, start, at);
      }
    }
    return stray();
  }

  private Token number() {
    int start = at;
    if (peek(0) == '0' && "xob".indexOf(peek(1)) >= 0) {
      int radix = peek(1) == 'x' ? 16 : peek(1) == 'o' ? 8 : 2;
      IntPredicate isRadixDigit = c -> c < 128 && Character.digit(c, radix) >= 0;
      if (isRadixDigit.test(peek(2))) {
        at += 2;
        skipWhile(isRadixDigit);
        String digits = text.substring(start + 2, Math.min(at, start + Numeral.MAX_DIGITS));
        return new Token(Kind.NUMBER, new BigInteger(digits, radix).toString(), start, at);
      }
    }
    skipWhile(Lexer::isDigit);
    if ((peek(0) == '-' || peek(0) == '/') && (date == null || start >= date.end())) {
      date = UnquotedDates.at(source, start);
      if (date != null) {
        warnings.accept(UnquotedDates.warning(date));
      }
    }
    if (text.charAt(start) == '0' && at - start > 1) {
      return faulty(
          start,
          "a number cannot start with 0",
          date != null && start < date.end()
              ? UnquotedDates.hint(date)
              : "drop the zeros, or write it in quotes");
    }
    if (peek(0) == '.' && isDigit(peek(1))) {
      at++;
      skipWhile(Lexer::isDigit);
    }
    int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
      at += 1 + sign;
      skipWhile(Lexer::isDigit);
    }
    return new Token(Kind.NUMBER, text.substring(start, at), start, at);
  }

  private Token word() {
    int start = at;
    skipWhile(c -> c == '_');
    char first = peek(0);
    skipWhile(c -> isLetter(c) || isDigit(c) || c == '_' || c == '\'');
    if (first >= 'a' && first <= 'z') {
      boolean isNot = at - start == 3 && text.startsWith("not", start);
      return spelled(isNot ? Kind.KEYWORD : Kind.IDENTIFIER, start);
    }
    return isLetter(first) || at - start == 1
        ? spelled(Kind.VARIABLE, start)
        : faulty(start, "a name needs a letter after its underscores", "write _ alone, or _X");
  }

  private Token string() {
    int start = at++;
    int badEscape = -1;
    StringBuilder content = new StringBuilder();
    while (at < text.length() && !isLineEnd(peek(0)) && peek(0) != '"') {
      char c = text.charAt(at++);
      int escape = c == '\\' ? "\\\"nrt".indexOf(peek(0)) : -1;
      if (escape >= 0) {
        content.append("\\\"\n\r\t".charAt(escape));
        at++;
      } else if (c == '\\') {
        badEscape = badEscape < 0 ? at - 1 : badEscape;
      } else {
        content.append(c);
      }
    }
    if (peek(0) != '"') {
      return faulty(start, "this string is never closed", "end it with \" on the same line");
    }
    at++;
    return badEscape >= 0
        ? faulty(badEscape, "unknown escape in a string", "write \\\\ for a backslash")
        : new Token(Kind.STRING, content.toString(), start, at);
  }

  private Token stray() {
    int start = at;
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    String hint = "outside strings and comments a program is plain ASCII; put text in \"quotes\"";
    if ("“”„‘’'".indexOf(c) >= 0) {
      hint = "a string stands in straight double quotes, as in \"text\"";
    } else if (c == '!') {
      hint = "negation is written not, and inequality !=";
    } else if (c == '$') {
      hint = "clingo's constraint variables ($) are not supported";
    }
    boolean visible = !Character.isISOControl(c) && Character.getType(c) != Character.FORMAT;
    String shown = visible ? Character.toString(c) : String.format("U+%04X", c);
    return faulty(start, "unexpected character " + shown, hint);
  }

  private Token spelled(Kind kind, int start) {
    String spelling = text.substring(start, at);
    String known = names.putIfAbsent(spelling, spelling);
    return new Token(kind, known == null ? spelling : known, start, at);
  }

  private Token faulty(int start, String message, String hint) {
    faultHint = hint;
    return new Token(Kind.FAULT, message, start, at);
  }

  private void skipWhile(IntPredicate wanted) {
    while (at < text.length() && wanted.test(text.charAt(at))) {
      at++;
    }
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }

  static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
