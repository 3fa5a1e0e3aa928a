package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** SIMILAR TO and the REGEXP functions, by Java's matcher over text that polls as it is read. */
public final class RegularExpressions {
  private static final Map<String, String> CLASSES =
      Map.of(
          "[:alpha:]", "\\p{IsAlphabetic}",
          "[:alnum:]", "\\p{IsAlphabetic}0-9",
          "[:digit:]", "0-9",
          "[:lower:]", "\\p{IsLowercase}",
          "[:upper:]", "\\p{IsUppercase}",
          "[:punct:]", "\\p{Punct}",
          "[:space:]", "\\s",
          "[:whitespace:]", "\\s");

  private RegularExpressions() {}

  /** Java's syntax, with POSIX classes such as {@code [[:digit:]]}, which Java would misread. */
  public static Pattern regex(String regex, String flags) {
    int modes = Pattern.UNICODE_CASE;
    for (int flag : flags.codePoints().toArray()) {
      modes =
          switch (flag) {
            case 'i' -> modes | Pattern.CASE_INSENSITIVE;
            case 'c' -> modes & ~Pattern.CASE_INSENSITIVE;
            case 'n' -> modes | Pattern.DOTALL;
            case 's' -> modes & ~Pattern.DOTALL;
            case 'm' -> modes | Pattern.MULTILINE;
            case 'g' -> modes;
            default ->
                throw DataError.badArgument(
                    "'" + flags + "' are not flags of a regular expression");
          };
    }
    String translated = regex;
    for (Map.Entry<String, String> named : CLASSES.entrySet()) {
      translated = translated.replace(named.getKey(), "[" + named.getValue() + "]");
    }
    return compiled(translated, modes, regex);
  }

  /** The pattern of SIMILAR TO. An empty {@code escape} means that there is no escape character. */
  public static Pattern similar(String pattern, String escape) {
    int escapeCharacter = LikePattern.escapeCharacter(escape);
    StringBuilder regex = new StringBuilder();
    int setStart = -1;
    for (int i = 0; i < pattern.length(); i += Character.charCount(pattern.codePointAt(i))) {
      int next = pattern.codePointAt(i);
      int close = pattern.startsWith("[:", i) ? pattern.indexOf(":]", i) : -1;
      String named =
          close < 0 ? null : CLASSES.get(pattern.substring(i, close + 2).toLowerCase(Locale.ROOT));
      if (next == escapeCharacter) {
        i += Character.charCount(next);
        if (i == pattern.length()) {
          throw new DataError(
              "22025", "the pattern '" + pattern + "' ends with its escape character");
        }
        regex.append(quoted(pattern.codePointAt(i)));
      } else if (named != null) {
        regex.append('[').append(named).append(']');
        i = close + 1;
      } else if (setStart >= 0) {
        // Past the start of a set, ^ begins the characters that it leaves out.
        regex.append(
            next == '^'
                ? (i == setStart + 1 ? "^" : "]&&[^")
                : next == ']' ? "]]" : next == '-' ? "-" : quoted(next));
        setStart = next == ']' ? -1 : setStart;
      } else {
        setStart = next == '[' ? i : -1;
        regex.append(
            switch (next) {
              case '%' -> ".*";
              case '_' -> ".";
              case '[' -> "[[";
              case '.', '^', '$', '\\' -> quoted(next);
              default -> Character.toString(next);
            });
      }
    }
    return compiled(regex.toString(), Pattern.DOTALL, pattern);
  }

  public static Matcher matcher(Pattern pattern, String text, RunContext context) {
    return pattern.matcher(new PolledText(text, context));
  }

  /** In {@code replacement}, {@code \1} stands for the first group and {@code \&} for the match. */
  public static String replace(Matcher matcher, String replacement, boolean replacesAll) {
    Function<MatchResult, String> expansion =
        match -> {
          StringBuilder text = new StringBuilder();
          for (int i = 0; i < replacement.length(); i++) {
            char next = replacement.charAt(i);
            char escaped =
                next == '\\' && i + 1 < replacement.length() ? replacement.charAt(i + 1) : ' ';
            int group = escaped == '&' ? 0 : "0123456789".indexOf(escaped);
            if (group < 0) {
              text.append(next);
            } else if (group <= match.groupCount()) {
              text.append(Objects.toString(match.group(group), ""));
            }
            i += group >= 0 || escaped == '\\' ? 1 : 0;
          }
          return Matcher.quoteReplacement(text.toString());
        };
    return replacesAll ? matcher.replaceAll(expansion) : matcher.replaceFirst(expansion);
  }

  private static String quoted(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }

  private static Pattern compiled(String regex, int modes, String given) {
    try {
      return Pattern.compile(regex, modes);
    } catch (PatternSyntaxException e) {
      throw new DataError("2201B", "the pattern '" + given + "' is invalid: " + e.getDescription());
    }
  }

  private record PolledText(String text, RunContext context) implements CharSequence {
    @Override
    public char charAt(int index) {
      context.step();
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
