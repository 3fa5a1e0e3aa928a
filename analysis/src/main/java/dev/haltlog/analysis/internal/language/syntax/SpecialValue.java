package dev.haltlog.analysis.internal.language.syntax;

import java.util.Locale;

/** The values that are written with {@code #}. */
public enum SpecialValue implements Term {
  INF,
  SUP,
  NULL;

  @Override
  public String toString() {
    return "#" + name().toLowerCase(Locale.ROOT);
  }

  @Override
  public <R> R accept(Term.Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
