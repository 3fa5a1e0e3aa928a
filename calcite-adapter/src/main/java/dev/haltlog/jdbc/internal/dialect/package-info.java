/** Internal. Parses and validates SQL, where Haltlog's dialect differs from Calcite's. */
@NullMarked
package dev.haltlog.jdbc.internal.dialect;

import org.jspecify.annotations.NullMarked;
