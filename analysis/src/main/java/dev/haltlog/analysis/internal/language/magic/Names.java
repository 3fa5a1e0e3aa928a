package dev.haltlog.analysis.internal.language.magic;

import java.util.regex.Pattern;

/**
 * Names the rewrite's predicates. Each name is words that a user can read, and then a tag that
 * makes it unique, between two characters that Unicode keeps for a program's internal use.
 */
public final class Names {
  private static final Pattern TAG = Pattern.compile("\uFDD0\\w*\uFDD1");

  private Names() {}

  static String tagged(String words, Object tag) {
    return words + '\uFDD0' + tag + '\uFDD1';
  }

  /** Whether the rewrite made this name. */
  public static boolean isTagged(String name) {
    return TAG.matcher(name).find();
  }

  /** The text with only the words of each name. */
  public static String plain(String text) {
    return TAG.matcher(text).replaceAll("");
  }
}
