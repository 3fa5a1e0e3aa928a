/** Internal. What a running SQL plan needs: its context, and the order and equality of values. */
@NullMarked
package dev.haltlog.jdbc.internal.runtime;

import org.jspecify.annotations.NullMarked;
