package dev.haltlog.jdbc.internal.dialect;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.*;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Spells the syntax that Calcite's grammar lacks in tokens that it has. Where that loses something,
 * a marker that no user can write tells {@link StatementRewriter} what was meant.
 */
final class ExtraSyntax {
  /** {@code x::t} is parsed as {@code x[CAST(marker AS t)]}, which binds as tightly. */
  static final String POSTFIX_CAST = "\0cast";

  /** {@code GROUPS 1 PRECEDING} is parsed as {@code ROWS 1 PRECEDING} with this last sort key. */
  static final String GROUPS_FRAME = "\0groups";

  /** {@code DISTINCT ON (a, b)} is parsed as a first column that calls this function. */
  static final String DISTINCT_ON = "\0distinct";

  /**
   * Functions that must be parsed as plain calls, since Calcite's grammar gives them another
   * dialect's special syntax.
   */
  private static final Set<String> PLAIN_FUNCTIONS = Set.of("DATE_TRUNC");

  private static final Set<Integer> LATER_WORDS_OF_TYPES = Set.of(PRECISION, VARYING);

  private static final Map<String, Integer> UNITS =
      Map.of(
          "YEAR", YEAR, "MONTH", MONTH, "WEEK", WEEK, "DAY", DAY, "HOUR", HOUR, "MINUTE", MINUTE,
          "SECOND", SECOND);
  private static final Pattern AMOUNT_AND_UNIT =
      Pattern.compile("(?i) *(-?\\d+) *(" + String.join("|", UNITS.keySet()) + ")s? *");

  private static final Pattern AMOUNTS_AND_UNITS =
      Pattern.compile("'(?:" + AMOUNT_AND_UNIT + "){1,7}'");

  private final List<Token> given;
  private final ListMultimap<Integer, Token> insertions = ArrayListMultimap.create();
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
    result.addAll(insertions.get(index));
    lookAhead(index);
    if (token.kind == DISTINCT && at(index + 1).kind == ON && at(index + 2).kind == LPAREN) {
      add(token, IDENTIFIER, DISTINCT_ON);
      insertBefore(find(index + 3) + 1, COMMA, ",");
      return index + 2;
    }
    if (token.kind == QUOTED_STRING
        && at(index + 1).kind == COLON
        && at(index + 3).kind == INTERVAL
        && interval(token)) {
      return index + 4;
    }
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
    } else if (token.kind == TRIM
        && at(index + 1).kind == LPAREN
        && at(find(index + 2, COMMA)).kind == COMMA) {
      add(token, IDENTIFIER, "BTRIM");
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
    if (!AMOUNTS_AND_UNITS.matcher(text.image).matches()) {
      return false;
    }
    List<MatchResult> parts = AMOUNT_AND_UNIT.matcher(text.image).results().toList();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.size() > 1) {
        add(text, i == 0 ? LPAREN : PLUS, i == 0 ? "(" : "+");
      }
      String unit = parts.get(i).group(2).toUpperCase(Locale.ROOT);
      add(text, INTERVAL, "INTERVAL")
          .add(text, QUOTED_STRING, "'" + parts.get(i).group(1) + "'")
          .add(text, Objects.requireNonNull(UNITS.get(unit)), unit);
    }
    if (parts.size() > 1) {
      add(text, RPAREN, ")");
    }
    return true;
  }

  /**
   * The first token from this one on, outside further parentheses, of one of these kinds or at the
   * end of those that are open.
   */
  private int find(int start, int... kinds) {
    int index = start;
    for (int depth = 0; at(index).kind != EOF; index++) {
      int kind = at(index).kind;
      if (depth == 0 && (kind == RPAREN || Ints.contains(kinds, kind))) {
        break;
      }
      depth += kind == LPAREN ? 1 : kind == RPAREN ? -1 : 0;
    }
    return index;
  }

  /**
   * Schedules a token to be added before the one at this index, once the translation gets there.
   */
  private void insertBefore(int index, int kind, String image) {
    insertions.put(index, token(kind, image, at(index)));
  }

  /**
   * Schedules the tokens that the construct which starts here lacks further on: a FROM before a
   * lone WHERE, or a call around the first operand of POSITION.
   */
  private void lookAhead(int index) {
    int kind = at(index).kind;
    if (kind == SELECT) {
      int clause = find(index + 1, FROM, WHERE, SELECT, SEMICOLON);
      if (at(clause).kind == WHERE) {
        insertBefore(clause, FROM, "FROM");
        insertBefore(clause, LPAREN, "(");
        insertBefore(clause, VALUES, "VALUES");
        insertBefore(clause, TRUE, "TRUE");
        insertBefore(clause, RPAREN, ")");
      }
    } else if (kind == POSITION && at(index + 1).kind == LPAREN) {
      // The grammar takes no operator before IN, but a call, and COALESCE of one value is that
      // value.
      int in = find(index + 2, IN);
      if (at(in).kind == IN && in > index + 3) {
        insertBefore(index + 2, IDENTIFIER, "COALESCE");
        insertBefore(index + 2, LPAREN, "(");
        insertBefore(in, RPAREN, ")");
      }
    }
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

  @CanIgnoreReturnValue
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
