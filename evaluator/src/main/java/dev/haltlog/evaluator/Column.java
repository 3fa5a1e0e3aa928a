package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;

/**
 * A column of a table.
 *
 * @param name from {@code #table}, else from a data file's header, else {@code c1} and so on
 * @param type the declared type where the values allow it, and else the narrowest that holds them.
 *     Any column may hold {@code #null}, a numeric one also {@code #inf} and {@code #sup}, and one
 *     of text also symbols.
 */
public record Column(String name, ColumnType type) {}
