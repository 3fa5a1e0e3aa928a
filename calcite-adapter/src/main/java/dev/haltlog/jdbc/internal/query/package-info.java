/**
 * Internal. Runs one SQL statement. Its text and the values of its parameters go in; rows, an
 * update count or an SQLException come out. Read {@code ParsedStatement} first. {@code
 * QueryCompiler} then leads through the packages {@code dialect} and {@code planner}.
 */
@NullMarked
package dev.haltlog.jdbc.internal.query;

import org.jspecify.annotations.NullMarked;
