/**
 * Haltlog's Java API. Start at {@link dev.haltlog.evaluator.Program}. Everything under {@code
 * dev.haltlog.evaluator.internal} may change in any release.
 */
@NullMarked
package dev.haltlog.evaluator;

import org.jspecify.annotations.NullMarked;
