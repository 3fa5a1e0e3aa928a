/** Internal: directed graphs. */
@NullMarked
package dev.haltlog.analysis.internal.graph;

import org.jspecify.annotations.NullMarked;
