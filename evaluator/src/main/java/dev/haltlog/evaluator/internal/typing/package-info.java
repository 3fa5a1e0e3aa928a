/**
 * Gives the columns of data files their types, from their cells and from how the rules use them.
 * Tables of cells go in, and datasets come out. Read {@code ColumnTyping} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.typing;

import org.jspecify.annotations.NullMarked;
