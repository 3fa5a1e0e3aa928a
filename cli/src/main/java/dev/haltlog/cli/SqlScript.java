package dev.haltlog.cli;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a script into statements, each of which knows its place. */
final class SqlScript {
  private static final Pattern QUOTE_OR_COMMENT = Pattern.compile("(?i)\\bE'|['\";]|--|//|/\\*");
  private static final String NAME = "<sql>";

  /** The characters of a script from {@code start} up to {@code end}. */
  record Part(String script, int start, int end) {
    static Part whole(String sql) {
      return new Part(sql, 0, sql.length());
    }

    String text() {
      return script.substring(start, end);
    }

    /** Whether it is a command of the shell, and no SQL. */
    boolean isCommand() {
      return script.startsWith("!", start);
    }

    /** An error at the start of the statement. */
    Diagnostic error(String message, String hint) {
      return placed(
          Diagnostic.at(Diagnostic.Severity.ERROR, new Location(NAME, 1, 1), "", message, hint));
    }

    /** The diagnostic, with a place in the statement turned into that in the script. */
    Diagnostic placed(Diagnostic fault) {
      Location own = fault.location().filter(it -> it.file().equals(NAME)).orElse(null);
      if (own == null) {
        return fault;
      }
      List<String> before = (script.substring(0, start) + " ").lines().toList();
      String last = before.get(before.size() - 1);
      int line = before.size() - 1 + own.line();
      int column = own.column() + (own.line() == 1 ? last.codePointCount(0, last.length()) - 1 : 0);
      return Diagnostic.at(
          fault.severity(),
          new Location(NAME, line, column),
          script.lines().skip(line - 1L).findFirst().orElse(""),
          fault.message(),
          fault.hint());
    }
  }

  private SqlScript() {}

  /** A statement ends at a semicolon outside quotes and comments, and a command with its line. */
  static List<Part> parts(String script) {
    List<Part> parts = new ArrayList<>();
    for (int start = nextWord(script, 0); start < script.length(); ) {
      int end =
          script.startsWith("!", start) ? after(script, "\n", start) : statementEnd(script, start);
      if (script.charAt(start) != ';') {
        parts.add(new Part(script, start, end));
      }
      start = nextWord(script, end);
    }
    return parts;
  }

  private static int nextWord(String script, int from) {
    int at = from;
    while (at < script.length()) {
      int next = Character.isWhitespace(script.charAt(at)) ? at + 1 : commentEnd(script, at);
      if (next == at) {
        break;
      }
      at = next;
    }
    return at;
  }

  /** {@code at} itself if no whole comment starts there. The parser reports an open one. */
  private static int commentEnd(String script, int at) {
    if (script.startsWith("--", at) || script.startsWith("//", at)) {
      return after(script, "\n", at);
    }
    return script.startsWith("/*", at) && script.indexOf("*/", at + 2) >= 0
        ? after(script, "*/", at + 2)
        : at;
  }

  private static int statementEnd(String script, int start) {
    Matcher mark = QUOTE_OR_COMMENT.matcher(script);
    int at = start;
    while (mark.find(at)) {
      switch (mark.group()) {
        case ";" -> {
          return mark.end();
        }
        case "'", "\"" -> at = after(script, mark.group(), mark.end());
        case "--", "//" -> at = after(script, "\n", mark.end());
        case "/*" -> at = after(script, "*/", mark.end());
        default -> at = escapedStringEnd(script, mark.end());
      }
    }
    return script.length();
  }

  private static int escapedStringEnd(String script, int from) {
    int at = from;
    while (at < script.length() && (script.charAt(at) != '\'' || script.startsWith("''", at))) {
      at += script.charAt(at) == '\\' || script.charAt(at) == '\'' ? 2 : 1;
    }
    return Math.min(at + 1, script.length());
  }

  private static int after(String script, String mark, int from) {
    int found = script.indexOf(mark, from);
    return found < 0 ? script.length() : found + mark.length();
  }
}
