/**
 * SQL over a model, through JDBC. Everything under {@code dev.haltlog.jdbc.internal} may change in
 * any release.
 */
@NullMarked
package dev.haltlog.jdbc;

import org.jspecify.annotations.NullMarked;
