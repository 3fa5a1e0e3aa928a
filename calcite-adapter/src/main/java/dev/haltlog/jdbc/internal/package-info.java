/** Internal: a model as a Calcite schema. */
@NullMarked
package dev.haltlog.jdbc.internal;

import org.jspecify.annotations.NullMarked;
