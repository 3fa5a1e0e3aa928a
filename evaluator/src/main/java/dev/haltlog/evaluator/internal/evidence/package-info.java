/** Internal: answers the prover's questions about one input. */
@NullMarked
package dev.haltlog.evaluator.internal.evidence;

import org.jspecify.annotations.NullMarked;
