/** Internal: runs a plan against the storage. */
@NullMarked
package dev.haltlog.evaluator.internal.join;

import org.jspecify.annotations.NullMarked;
