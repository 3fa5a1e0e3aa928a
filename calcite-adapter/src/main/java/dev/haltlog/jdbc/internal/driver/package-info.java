/** Internal. The objects of JDBC: connections, statements, result sets and metadata. */
@NullMarked
package dev.haltlog.jdbc.internal.driver;

import org.jspecify.annotations.NullMarked;
