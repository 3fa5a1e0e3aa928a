/**
 * Relations and their indexes, in primitive arrays with no object for a tuple. Tuples of interned
 * values go in. What comes out is rows without duplicates, by round or by key, and statistics for
 * the planner. Read {@link dev.haltlog.evaluator.internal.storage.Relation} first, and then {@link
 * dev.haltlog.evaluator.internal.storage.Index}.
 */
@NullMarked
package dev.haltlog.evaluator.internal.storage;

import org.jspecify.annotations.NullMarked;
