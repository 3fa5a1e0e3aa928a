/**
 * Finds rules that run, but cannot do what their writer meant. A program and its input go in, and
 * warnings come out. Read {@code ProgramWarnings} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.warnings;

import org.jspecify.annotations.NullMarked;
