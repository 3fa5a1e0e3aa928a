/**
 * Internal. Parses and validates SQL, where Haltlog's dialect differs from Calcite's. Text goes in,
 * and a syntax tree with resolved names and types comes out. Read {@code StatementParser} first;
 * {@code StatementRewriter} and {@code DialectValidator} are the next two steps.
 */
@NullMarked
package dev.haltlog.jdbc.internal.dialect;

import org.jspecify.annotations.NullMarked;
