/**
 * Internal. The relational operators that run in place of Calcite's: joins, grouping, windows,
 * sorting, set operations, recursion and subqueries. Rows go in and come out as arrays of cells.
 * Read {@code RowOperation} first, and {@code HashJoin} as an example.
 */
@NullMarked
package dev.haltlog.jdbc.internal.operator;

import org.jspecify.annotations.NullMarked;
