/** Internal: st(P), the positive normal program that the prover and the checker both speak of. */
@NullMarked
package dev.haltlog.analysis.internal.termination.standard;

import org.jspecify.annotations.NullMarked;
