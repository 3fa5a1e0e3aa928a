/** Internal: the search for a loop that turns for ever. */
@NullMarked
package dev.haltlog.analysis.internal.termination.divergence;

import org.jspecify.annotations.NullMarked;
