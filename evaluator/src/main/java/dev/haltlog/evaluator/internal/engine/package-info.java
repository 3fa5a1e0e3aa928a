/** Internal: the guard, and semi-naive evaluation stratum by stratum. */
@NullMarked
package dev.haltlog.evaluator.internal.engine;

import org.jspecify.annotations.NullMarked;
