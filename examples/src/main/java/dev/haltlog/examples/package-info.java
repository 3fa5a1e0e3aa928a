/**
 * Small applications that embed Haltlog, each complete in one file. Read {@code TeamCosts} for
 * JDBC, and {@code CheckTermination} for the analysis alone.
 */
@NullMarked
package dev.haltlog.examples;

import org.jspecify.annotations.NullMarked;
