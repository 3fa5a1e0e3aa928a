package dev.haltlog.analysis.internal.syntax;

import java.util.Locale;

/** The values that are written with {@code #}. */
public enum Special implements Term {
  INF,
  SUP,
  NULL;

  @Override
  public String toString() {
    return "#" + name().toLowerCase(Locale.ROOT);
  }
}
