/** Internal: the firing graph, and the paper's notions that are defined on it. */
@NullMarked
package dev.haltlog.analysis.internal.termination.firing;

import org.jspecify.annotations.NullMarked;
