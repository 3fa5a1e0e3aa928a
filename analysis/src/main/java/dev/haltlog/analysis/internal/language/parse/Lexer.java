package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.parse.Token.Kind;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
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

  /** Prolog's operators, each with what to write in its place. */
  private static final Map<String, String> PROLOG_REPLACEMENTS =
      Map.of(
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
  private final Map<String, String> spellings = new HashMap<>();
  private final Consumer<Diagnostic> warnings;
  private int position;
  private String errorHint = "";

  /** The latest date that stood without quotes. */
  private @Nullable Span date;

  Lexer(SourceText source, Consumer<Diagnostic> warnings) {
    this.warnings = warnings;
    this.source = source;
    this.text = source.text();
  }

  /** The error for an {@code INVALID} token, which must be the last one that was read. */
  SyntaxError error(Token token) {
    return new SyntaxError(new Span(source, token.start(), token.end()), token.text(), errorHint);
  }

  Token next() {
    while (position < text.length()) {
      int start = position;
      char c = text.charAt(position);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
        position++;
      } else if (c != '%') {
        return token(c);
      } else if (!skipComment()) {
        return invalid(start, "this block comment is never closed", "end it with *%");
      }
    }
    return new Token(Kind.END, "", position, position);
  }

  /**
   * As in clingo, block comments nest, and a line comment inside one hides the rest of its line.
   */
  private boolean skipComment() {
    int depth = 0;
    do {
      if (text.startsWith("%*", position)) {
        depth++;
        position += 2;
      } else if (text.startsWith("*%", position)) {
        depth--;
        position += 2;
      } else if (peek(0) == '%') {
        skipWhile(c -> !isLineEnd(c));
      } else {
        position++;
      }
    } while (depth > 0 && position < text.length());
    return depth == 0;
  }

  private Token token(char c) {
    int start = position;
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
      position++;
      skipWhile(Lexer::isLetter);
      if (text.startsWith("#sum+", start)) {
        position++;
      }
      return internedToken(Kind.KEYWORD, start);
    }
    if (c == '\\' || c == '=' || c == '?') {
      for (Map.Entry<String, String> prolog : PROLOG_REPLACEMENTS.entrySet()) {
        // X?-1 is a bitwise or, so ?- counts only at the start of a line.
        if (text.startsWith(prolog.getKey(), position)
            && (c != '?' || position == 0 || isLineEnd(peek(-1)))) {
          position += prolog.getKey().length();
          return invalid(start, prolog.getKey() + " is Prolog's", "write " + prolog.getValue());
        }
      }
    }
    if (text.startsWith("/*", position) || text.startsWith("//", position)) {
      skipWhile(next -> !isLineEnd(next));
      return invalid(
          start, "this is no comment here", "write % for a line, or %* ... *% for a block");
    }
    for (String spelling : PUNCTUATION) {
      if (spelling.charAt(0) == c && text.startsWith(spelling, position)) {
        position += spelling.length();
        return new Token(Kind.PUNCTUATION, spelling, start, position);
      }
    }
    return unexpectedCharacter();
  }

  private Token number() {
    int start = position;
    if (peek(0) == '0' && "xob".indexOf(peek(1)) >= 0) {
      int radix = peek(1) == 'x' ? 16 : peek(1) == 'o' ? 8 : 2;
      IntPredicate isRadixDigit = c -> c < 128 && Character.digit(c, radix) >= 0;
      if (isRadixDigit.test(peek(2))) {
        position += 2;
        skipWhile(isRadixDigit);
        String digits = text.substring(start + 2, Math.min(position, start + Numeral.MAX_DIGITS));
        return new Token(Kind.NUMBER, new BigInteger(digits, radix).toString(), start, position);
      }
    }
    skipWhile(Lexer::isDigit);
    if ((peek(0) == '-' || peek(0) == '/') && (date == null || start >= date.end())) {
      date = UnquotedDates.at(source, start);
      if (date != null) {
        warnings.accept(UnquotedDates.warning(date));
      }
    }
    if (text.charAt(start) == '0' && position - start > 1) {
      return invalid(
          start,
          "a number cannot start with 0",
          date != null && start < date.end()
              ? UnquotedDates.hint(date)
              : "drop the zeros, or write it in quotes");
    }
    if (peek(0) == '.' && isDigit(peek(1))) {
      position++;
      skipWhile(Lexer::isDigit);
    }
    int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
      position += 1 + sign;
      skipWhile(Lexer::isDigit);
    }
    return new Token(Kind.NUMBER, text.substring(start, position), start, position);
  }

  private Token word() {
    int start = position;
    skipWhile(c -> c == '_');
    char first = peek(0);
    skipWhile(c -> isLetter(c) || isDigit(c) || c == '_' || c == '\'');
    if (first >= 'a' && first <= 'z') {
      boolean isNot = position - start == 3 && text.startsWith("not", start);
      return internedToken(isNot ? Kind.KEYWORD : Kind.IDENTIFIER, start);
    }
    return isLetter(first) || position - start == 1
        ? internedToken(Kind.VARIABLE, start)
        : invalid(start, "a name needs a letter after its underscores", "write _ alone, or _X");
  }

  private Token string() {
    int start = position++;
    int badEscape = -1;
    StringBuilder content = new StringBuilder();
    while (position < text.length() && !isLineEnd(peek(0)) && peek(0) != '"') {
      char c = text.charAt(position++);
      int escape = c == '\\' ? "\\\"nrt".indexOf(peek(0)) : -1;
      if (escape >= 0) {
        content.append("\\\"\n\r\t".charAt(escape));
        position++;
      } else if (c == '\\') {
        badEscape = badEscape < 0 ? position - 1 : badEscape;
      } else {
        content.append(c);
      }
    }
    if (peek(0) != '"') {
      return invalid(start, "this string is never closed", "end it with \" on the same line");
    }
    position++;
    return badEscape >= 0
        ? invalid(badEscape, "unknown escape in a string", "write \\\\ for a backslash")
        : new Token(Kind.STRING, content.toString(), start, position);
  }

  private Token unexpectedCharacter() {
    int start = position;
    int c = text.codePointAt(position);
    position += Character.charCount(c);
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
    return invalid(start, "unexpected character " + shown, hint);
  }

  /** Equal names share one string, since a program may repeat a name in millions of facts. */
  private Token internedToken(Kind kind, int start) {
    String spelling = text.substring(start, position);
    String known = spellings.putIfAbsent(spelling, spelling);
    return new Token(kind, known == null ? spelling : known, start, position);
  }

  private Token invalid(int start, String message, String hint) {
    errorHint = hint;
    return new Token(Kind.INVALID, message, start, position);
  }

  private void skipWhile(IntPredicate wanted) {
    while (position < text.length() && wanted.test(text.charAt(position))) {
      position++;
    }
  }

  private char peek(int ahead) {
    return position + ahead < text.length() ? text.charAt(position + ahead) : '\0';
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
