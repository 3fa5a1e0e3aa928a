/**
 * Internal. Implements the interfaces of JDBC: connections, statements, result sets and metadata.
 * An application's calls go in and are handed to the package {@code query}; its rows come out as
 * the Java types that JDBC prescribes. Read {@code HaltlogConnection} first, and then {@code
 * AbstractStatement}.
 */
@NullMarked
package dev.haltlog.jdbc.internal.driver;

import org.jspecify.annotations.NullMarked;
