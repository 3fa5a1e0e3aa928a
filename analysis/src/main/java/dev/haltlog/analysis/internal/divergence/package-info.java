/** Internal: the search for a loop that turns for ever. */
@NullMarked
package dev.haltlog.analysis.internal.divergence;

import org.jspecify.annotations.NullMarked;
