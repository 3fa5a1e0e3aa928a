package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import java.util.stream.IntStream;

/**
 * A pattern of LIKE or ILIKE. It matches code points, line breaks included. It goes back only to
 * the last {@code %}, so its time is at most the product of the two lengths.
 */
public final class LikePattern {
  private static final int ANY_ONE = -1;
  private static final int ANY_MANY = -2;

  private final int[] items;
  private final boolean ignoresCase;

  /** An empty {@code escape} means that there is no escape character. */
  public LikePattern(String pattern, String escape, boolean ignoresCase) {
    this.ignoresCase = ignoresCase;
    int escapeCharacter = escapeCharacter(escape);
    IntStream.Builder read = IntStream.builder();
    int[] given = pattern.codePoints().toArray();
    for (int i = 0; i < given.length; i++) {
      if (given[i] != escapeCharacter) {
        read.add(given[i] == '_' ? ANY_ONE : given[i] == '%' ? ANY_MANY : folded(given[i]));
      } else if (++i < given.length
          && (given[i] == '_' || given[i] == '%' || given[i] == escapeCharacter)) {
        read.add(folded(given[i]));
      } else {
        throw new DataError(
            "22025",
            "in the pattern '" + pattern + "', only _, % or " + escape + " may follow " + escape);
      }
    }
    this.items = read.build().toArray();
  }

  public boolean matches(String text, RunContext context) {
    int item = 0;
    int index = 0;
    int retryItem = -1;
    int retryIndex = 0;
    while (index < text.length()) {
      context.step();
      int codePoint = text.codePointAt(index);
      if (item < items.length && items[item] == ANY_MANY) {
        retryItem = ++item;
        retryIndex = index;
      } else if (item < items.length
          && (items[item] == ANY_ONE || items[item] == folded(codePoint))) {
        item++;
        index += Character.charCount(codePoint);
      } else if (retryItem >= 0) {
        item = retryItem;
        retryIndex += Character.charCount(text.codePointAt(retryIndex));
        index = retryIndex;
      } else {
        return false;
      }
    }
    while (item < items.length && items[item] == ANY_MANY) {
      item++;
    }
    return item == items.length;
  }

  /** The one code point of an ESCAPE clause, or -1 if the clause is empty. */
  static int escapeCharacter(String escape) {
    if (TextFunctions.length(escape) > 1) {
      throw new DataError("22019", "the escape '" + escape + "' is more than one character");
    }
    return escape.isEmpty() ? -1 : escape.codePointAt(0);
  }

  /** By way of the upper case, since some letters, such as sigma, have two lower cases. */
  private int folded(int codePoint) {
    return ignoresCase ? Character.toLowerCase(Character.toUpperCase(codePoint)) : codePoint;
  }
}
