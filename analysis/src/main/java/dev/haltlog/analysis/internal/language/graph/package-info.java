/** Internal: directed graphs. */
@NullMarked
package dev.haltlog.analysis.internal.language.graph;

import org.jspecify.annotations.NullMarked;
