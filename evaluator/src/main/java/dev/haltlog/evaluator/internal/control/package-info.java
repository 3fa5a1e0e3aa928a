/** Internal: limits, and the ways in which a run stops early. */
@NullMarked
package dev.haltlog.evaluator.internal.control;

import org.jspecify.annotations.NullMarked;
