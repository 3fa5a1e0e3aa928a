/**
 * Directed graphs for the other packages: edges go in, and strongly connected components, reachable
 * vertices and shortest paths come out. The one class is {@link
 * dev.haltlog.analysis.internal.language.graph.Digraph}.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.graph;

import org.jspecify.annotations.NullMarked;
