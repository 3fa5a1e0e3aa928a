/** Internal: relations and their indexes, in primitive arrays. */
@NullMarked
package dev.haltlog.evaluator.internal.storage;

import org.jspecify.annotations.NullMarked;
