/** Internal. Parses, plans and runs SQL statements, and explains their failures. */
@NullMarked
package dev.haltlog.jdbc.internal.query;

import org.jspecify.annotations.NullMarked;
