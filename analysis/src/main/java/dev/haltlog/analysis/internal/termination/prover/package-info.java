/** Internal: runs the searches on each component, and has the checker judge what they find. */
@NullMarked
package dev.haltlog.analysis.internal.termination.prover;

import org.jspecify.annotations.NullMarked;
