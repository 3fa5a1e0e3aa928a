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
  TERM,
  /** Days, as strings such as {@code "2024-03-05"}. */
  DATE,
  /** Days with a time and no zone, as strings such as {@code "2024-03-05T10:15:00"}. */
  TIMESTAMP;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
