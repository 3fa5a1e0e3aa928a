package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Removes the JDBC escapes that Calcite's parser lacks: {@code {oj ...}}, {@code {escape ...}} and
 * {@code {limit ...}}. The parser itself reads those of dates, times and functions, if a function
 * is named in capitals, as this class sees to. Spaces take the place of what goes, so that an
 * error's line and column stay those of the user's text.
 */
final class Escapes {
  private static final Pattern OPENING = Pattern.compile("(?i)\\{\\s*(oj|escape|limit)\\b");
  private static final Pattern FUNCTION = Pattern.compile("(?i)\\{\\s*fn\\s+([a-z0-9_]+)");
  private static final Pattern CALL = Pattern.compile("(?i)\\{\\s*(\\?\\s*=\\s*)?call\\b");

  private Escapes() {}

  static String translate(String sql) throws SQLException {
    StringBuilder result = new StringBuilder(sql);
    Deque<Boolean> bracesToRemove = new ArrayDeque<>();
    for (int at = 0; at < sql.length(); at = endOfToken(sql, at)) {
      if (sql.charAt(at) == '{') {
        if (CALL.matcher(sql).region(at, sql.length()).lookingAt()) {
          throw SqlExceptions.unsupported("there are no stored procedures");
        }
        Matcher function = FUNCTION.matcher(sql).region(at, sql.length());
        if (function.lookingAt()) {
          result.replace(
              function.start(1), function.end(1), function.group(1).toUpperCase(Locale.ROOT));
        }
        Matcher opening = OPENING.matcher(sql).region(at, sql.length());
        boolean isKnown = opening.lookingAt();
        bracesToRemove.push(isKnown);
        if (isKnown) {
          result.setCharAt(at, ' ');
          if (opening.group(1).equalsIgnoreCase("oj")) {
            result.replace(opening.start(1), opening.end(1), "  ");
          }
        }
      } else if (sql.charAt(at) == '}' && !bracesToRemove.isEmpty() && bracesToRemove.pop()) {
        result.setCharAt(at, ' ');
      }
    }
    // The parser reports a brace that is never closed.
    return bracesToRemove.isEmpty() ? result.toString() : sql;
  }

  /** Whether the text has only spaces, comments and semicolons. */
  static boolean holdsNoStatement(String sql) {
    for (int at = 0; at < sql.length(); at = endOfToken(sql, at)) {
      boolean isComment =
          isLineComment(sql, at) || (sql.startsWith("/*", at) && sql.indexOf("*/", at + 2) >= 0);
      if (!isComment && !Character.isWhitespace(sql.charAt(at)) && sql.charAt(at) != ';') {
        return false;
      }
    }
    return true;
  }

  /** The end of the comment, the quoted text or else the single character that starts here. */
  private static int endOfToken(String sql, int at) {
    if (isLineComment(sql, at)) {
      int end = at;
      while (end < sql.length() && sql.charAt(end) != '\n' && sql.charAt(end) != '\r') {
        end++;
      }
      return end;
    }
    if (sql.startsWith("/*", at)) {
      return after(sql, "*/", at + 2);
    }
    char first = sql.charAt(at);
    return first == '\'' || first == '"' ? after(sql, String.valueOf(first), at + 1) : at + 1;
  }

  private static boolean isLineComment(String sql, int at) {
    return sql.startsWith("--", at) || sql.startsWith("//", at);
  }

  private static int after(String sql, String closing, int from) {
    int found = sql.indexOf(closing, from);
    return found < 0 ? sql.length() : found + closing.length();
  }
}
