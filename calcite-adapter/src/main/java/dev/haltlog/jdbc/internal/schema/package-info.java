/**
 * Internal. Presents a model to Calcite. A model goes in, and a schema comes out, with a table for
 * each predicate, whose scans apply filters and projections themselves. Read {@code SqlDatabase}
 * first, and then {@code PredicateTable} and {@code FilteredScan}.
 */
@NullMarked
package dev.haltlog.jdbc.internal.schema;

import org.jspecify.annotations.NullMarked;
