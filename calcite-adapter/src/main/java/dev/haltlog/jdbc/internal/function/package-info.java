/** Internal. The scalar functions and casts that run in place of Calcite's, or that it lacks. */
@NullMarked
package dev.haltlog.jdbc.internal.function;

import org.jspecify.annotations.NullMarked;
