/**
 * Internal: the facts that are added to a program, and the cells of data files that they come from.
 * Read {@code Input} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.data;

import org.jspecify.annotations.NullMarked;
