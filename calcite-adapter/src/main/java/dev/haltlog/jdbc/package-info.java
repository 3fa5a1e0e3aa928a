/**
 * SQL over a model, through JDBC. A URL, or a model that the application has opened, goes in, and
 * connections come out, in which each predicate is a table. Start with {@link
 * dev.haltlog.jdbc.HaltlogDriver}.
 *
 * <p>Everything under {@code dev.haltlog.jdbc.internal} may change in any release.
 */
@NullMarked
package dev.haltlog.jdbc;

import org.jspecify.annotations.NullMarked;
