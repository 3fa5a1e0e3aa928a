package dev.haltlog.jdbc.internal.dialect;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Spells the syntax that Calcite's grammar lacks in tokens that it has. Where that loses something,
 * a marker that no user can write tells {@link Rewriter} what was meant.
 */
final class ExtraSyntax {
  /** {@code x::t} is parsed as {@code x[CAST(marker AS t)]}, which binds as tightly. */
  static final String POSTFIX_CAST = "\0cast";

  /** {@code GROUPS 1 PRECEDING} is parsed as {@code ROWS 1 PRECEDING} with this last sort key. */
  static final String GROUPS_FRAME = "\0groups";

  /** Functions for which the grammar has a special form, of another dialect's. */
  private static final Set<String> PLAIN_FUNCTIONS = Set.of("DATE_TRUNC");

  private static final Set<Integer> LATER_WORDS_OF_TYPES = Set.of(PRECISION, VARYING);

  private static final Map<String, Integer> UNITS =
      Map.of(
          "YEAR", YEAR, "MONTH", MONTH, "WEEK", WEEK, "DAY", DAY, "HOUR", HOUR, "MINUTE", MINUTE,
          "SECOND", SECOND);
  private static final Pattern AMOUNT_AND_UNIT =
      Pattern.compile("(?i)' *(-?\\d+) *(" + String.join("|", UNITS.keySet()) + ")s? *'");

  private final List<Token> given;
  private final List<Token> result = new ArrayList<>();

  private ExtraSyntax(List<Token> given) {
    this.given = given;
  }

  static List<Token> translated(List<Token> tokens) {
    ExtraSyntax translation = new ExtraSyntax(tokens);
    for (int i = 0; i < tokens.size(); ) {
      i = translation.translate(i);
    }
    return translation.result;
  }

  static boolean isWord(Token token) {
    return token.kind != EOF && token.image.matches("[A-Za-z_]\\w*");
  }

  static boolean isName(Token token) {
    return token.kind == IDENTIFIER || token.kind == QUOTED_IDENTIFIER;
  }

  static Token token(int kind, String image, Token place) {
    Token token = new Token();
    token.kind = kind;
    token.image = image;
    token.beginLine = place.beginLine;
    token.beginColumn = place.beginColumn;
    token.endLine = place.endLine;
    token.endColumn = place.endColumn;
    return token;
  }

  /** Translates the tokens from this one on that belong together, and returns the next. */
  private int translate(int index) {
    Token token = at(index);
    if (token.kind == COLON && at(index + 1).kind == COLON && isWord(at(index + 2))) {
      return postfixCast(index);
    }
    if (token.kind == INTERVAL && at(index + 1).kind == QUOTED_STRING && interval(at(index + 1))) {
      return index + 2;
    }
    if (token.kind == EQ
        && at(index + 1).kind == EQ
        && at(index + 1).beginColumn == token.beginColumn + 1) {
      return index + 1;
    }
    if ((token.kind == IGNORE || token.kind == RESPECT)
        && at(index + 1).kind == NULLS
        && at(index + 2).kind == RPAREN
        && at(index + 3).kind == OVER) {
      Collections.addAll(result, at(index + 2), token, at(index + 1));
      return index + 3;
    }
    if (is(index, "GROUPS") && startsFrame(index + 1) && at(index - 1).kind != LPAREN) {
      add(token, COMMA, ",").add(token, IDENTIFIER, GROUPS_FRAME).add(token, ROWS, token.image);
    } else if (isWord(token) && PLAIN_FUNCTIONS.contains(token.image.toUpperCase(Locale.ROOT))) {
      add(token, IDENTIFIER, token.image);
    } else if (token.kind == AS && at(index + 1).kind == NOT && is(index + 2, "MATERIALIZED")) {
      result.add(token);
      return index + 3;
    } else if (!(is(index, "MATERIALIZED")
        && at(index - 1).kind == AS
        && at(index + 1).kind == LPAREN
        && at(index + 2).kind != IDENTIFIER)) {
      result.add(token);
    }
    return index + 1;
  }

  /**
   * Adds {@code INTERVAL '3' DAY} for {@code '3 days'}, and tells whether the text is of that kind.
   */
  private boolean interval(Token text) {
    Matcher parts = AMOUNT_AND_UNIT.matcher(text.image);
    if (!parts.matches()) {
      return false;
    }
    String unit = parts.group(2).toUpperCase(Locale.ROOT);
    add(text, INTERVAL, "INTERVAL")
        .add(text, QUOTED_STRING, "'" + parts.group(1) + "'")
        .add(text, Objects.requireNonNull(UNITS.get(unit)), unit);
    return true;
  }

  private boolean startsFrame(int index) {
    int start = at(index).kind == BETWEEN ? index + 1 : index;
    return at(start + 1).kind == PRECEDING
        || at(start + 1).kind == FOLLOWING
        || (at(start).kind == CURRENT && at(start + 1).kind == ROW);
  }

  private int postfixCast(int index) {
    int end = LATER_WORDS_OF_TYPES.contains(at(index + 3).kind) ? index + 4 : index + 3;
    if (at(end).kind == LPAREN) {
      while (end < given.size() - 1 && at(end - 1).kind != RPAREN) {
        end++;
      }
    }
    if (at(end).kind == WITHOUT && at(end + 2).kind == ZONE) {
      end += 3;
    }
    Token first = at(index);
    add(first, LBRACKET, "::").add(first, CAST, "CAST").add(first, LPAREN, "(");
    add(first, IDENTIFIER, POSTFIX_CAST).add(first, AS, "AS");
    result.addAll(given.subList(index + 2, end));
    add(at(end - 1), RPAREN, ")").add(at(end - 1), RBRACKET, "]");
    return end;
  }

  @com.google.errorprone.annotations.CanIgnoreReturnValue
  private ExtraSyntax add(Token place, int kind, String image) {
    result.add(token(kind, image, place));
    return this;
  }

  private boolean is(int index, String word) {
    return word.equalsIgnoreCase(at(index).image);
  }

  /** The end of the text, for any index outside it. */
  private Token at(int index) {
    return given.get(index < 0 || index >= given.size() ? given.size() - 1 : index);
  }
}
