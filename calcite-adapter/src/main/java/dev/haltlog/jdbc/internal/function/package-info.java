/**
 * Internal. The scalar functions and casts that Calcite lacks or gets wrong. Values that are not
 * NULL go in, and a value or a {@code DataError} comes out. The planner's {@code FunctionBinding}
 * connects them to names in SQL. Read {@code TextFunctions} first.
 */
@NullMarked
package dev.haltlog.jdbc.internal.function;

import org.jspecify.annotations.NullMarked;
