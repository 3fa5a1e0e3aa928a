/** Internal: join plans, which are plain data with no tie to the storage, and their planner. */
@NullMarked
package dev.haltlog.evaluator.internal.plan;

import org.jspecify.annotations.NullMarked;
