/**
 * The {@code haltlog} command. Arguments go in; results, messages and an exit code come out. Read
 * {@code Main} first, and then {@code RunCommand}. The flags and the output are public API, but the
 * classes are internal.
 */
@NullMarked
package dev.haltlog.cli;

import org.jspecify.annotations.NullMarked;
