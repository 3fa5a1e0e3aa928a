package dev.haltlog.analysis.internal.language.syntax;

/** A string. It differs from the symbol with the same letters. */
public record Text(String value) implements Term {
  /** {@code value} as a string literal that reads back the same and stays on one line. */
  public static String quote(String value) {
    return quote(value, new StringBuilder()).toString();
  }

  /** Appends what {@link #quote(String)} returns. */
  public static StringBuilder quote(String value, StringBuilder out) {
    out.append('"');
    int written = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '"' || c == '\\' || c == '\n' || c == '\r') {
        out.append(value, written, i).append('\\').append(c == '\n' ? 'n' : c == '\r' ? 'r' : c);
        written = i + 1;
      }
    }
    return out.append(written == 0 ? value : value.substring(written)).append('"');
  }

  @Override
  public String toString() {
    return quote(value);
  }

  @Override
  public <R> R accept(Term.Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
