package dev.haltlog.jdbc.internal.function;

import com.google.common.math.LongMath;
import dev.haltlog.jdbc.internal.runtime.DataError;
import java.util.List;

/** The functions on text. They count code points, where Calcite's count UTF-16 units. */
public final class TextFunctions {
  private static final int MAX_LENGTH = 1 << 30;

  private TextFunctions() {}

  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** Places count from 1. Those outside the text count too, and hold nothing. */
  public static String substring(String text, long start, long length) {
    if (length < 0) {
      throw new DataError("22011", "Substring error: negative substring length not allowed");
    }
    return between(text, start, LongMath.saturatedAdd(start, length));
  }

  public static String from(String text, long start) {
    return between(text, start, Long.MAX_VALUE);
  }

  /** A negative count gives all but that many at the other end. */
  public static String left(String text, long count) {
    return substring(text, 1, count < 0 ? Math.max(0, length(text) + count) : count);
  }

  /** A negative count gives all but that many at the other end. */
  public static String right(String text, long count) {
    return from(text, 1 + (count < 0 ? -Math.max(count, -MAX_LENGTH) : length(text) - count));
  }

  public static String overlay(String text, String replacement, long start, long length) {
    return substring(text, 1, start - 1) + replacement + from(text, Math.addExact(start, length));
  }

  /** The place of the first occurrence, or 0. */
  public static int position(String sought, String text) {
    int index = text.indexOf(sought);
    return index < 0 ? 0 : text.codePointCount(0, index) + 1;
  }

  public static String pad(String text, long length, String filler, boolean atLeft) {
    long missing = length - length(text);
    if (length <= 0 || missing <= 0 || filler.isEmpty()) {
      return left(text, Math.max(0, length));
    }
    String padding = left(repeat(filler, missing / length(filler) + 1), missing);
    return atLeft ? padding + text : text + padding;
  }

  public static String repeat(String text, long count) {
    if (count > MAX_LENGTH / Math.max(1, text.length())) {
      throw new DataError("54000", "the text would be longer than " + MAX_LENGTH + " characters");
    }
    return text.repeat((int) Math.max(0, count));
  }

  public static String character(long codePoint) {
    if (codePoint < 0 || codePoint > Character.MAX_CODE_POINT) {
      throw DataError.outOfRange("the code point " + codePoint);
    }
    return Character.toString((int) codePoint);
  }

  /** Replaces each character of {@code from} by that at its place in {@code to}, or by none. */
  public static String translate(String text, String from, String to) {
    List<Integer> replaced = from.codePoints().boxed().toList();
    int[] replacements = to.codePoints().toArray();
    StringBuilder result = new StringBuilder();
    for (int codePoint : text.codePoints().toArray()) {
      int place = replaced.indexOf(codePoint);
      if (place < replacements.length) {
        result.appendCodePoint(place < 0 ? codePoint : replacements[place]);
      }
    }
    return result.toString();
  }

  /** Each word of letters and digits with a capital, and otherwise in lower case. */
  public static String capitalized(String text) {
    StringBuilder result = new StringBuilder();
    boolean isInWord = false;
    for (int codePoint : text.codePoints().toArray()) {
      result.appendCodePoint(
          isInWord ? Character.toLowerCase(codePoint) : Character.toTitleCase(codePoint));
      isInWord = Character.isLetterOrDigit(codePoint);
    }
    return result.toString();
  }

  private static String between(String text, long start, long end) {
    long afterLast = length(text) + 1L;
    int first = (int) Math.max(1, Math.min(afterLast, start));
    int count = (int) Math.max(first, Math.min(afterLast, end)) - first;
    int index = text.offsetByCodePoints(0, first - 1);
    return text.substring(index, text.offsetByCodePoints(index, count));
  }
}
