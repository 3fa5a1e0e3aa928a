/** Internal. The relational operators that run in place of Calcite's, over rows that are arrays. */
@NullMarked
package dev.haltlog.jdbc.internal.operator;

import org.jspecify.annotations.NullMarked;
