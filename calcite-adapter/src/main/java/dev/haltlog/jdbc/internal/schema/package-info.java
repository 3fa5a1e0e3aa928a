/** Internal. Predicates as Calcite tables, with filters and projections pushed into their scans. */
@NullMarked
package dev.haltlog.jdbc.internal.schema;

import org.jspecify.annotations.NullMarked;
