package dev.haltlog.analysis.internal.language.parse;

/**
 * A token.
 *
 * @param text its spelling; for a string, the content with escapes resolved; for an invalid token,
 *     the message of its error
 */
record Token(Kind kind, String text, int start, int end) {
  enum Kind {
    IDENTIFIER,
    VARIABLE,
    NUMBER,
    STRING,
    /** A word that starts with {@code #}, or {@code not}. */
    KEYWORD,
    PUNCTUATION,
    /** Characters that are no token. {@link Lexer#error} says why. */
    INVALID,
    END
  }

  /** Whether this is the given keyword or punctuation. */
  boolean is(String spelling) {
    return (kind == Kind.PUNCTUATION || kind == Kind.KEYWORD) && text.equals(spelling);
  }
}
