package dev.haltlog.analysis;

import java.util.Locale;

/** What a column holds, as {@code #table} spells it. */
public enum ColumnType {
  /** Integers of 64 bits. */
  INTEGER,
  /** Exact numbers, whole or not. */
  DECIMAL,
  /** Strings. */
  TEXT,
  /** Symbols. */
  SYMBOL,
  /** Any terms. */
  TERM;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
