package dev.haltlog.analysis.internal.language.graph;

import io.vavr.collection.List;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * A directed graph, which is built and then read by one thread. The order of its results depends
 * only on the order in which it was built, never on hash codes.
 */
public final class Digraph<V> {
  private final Graph<V, DefaultEdge> graph =
      new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
  private final Map<V, Integer> order = new HashMap<>();

  public void add(V vertex) {
    if (graph.addVertex(vertex)) {
      order.put(vertex, order.size());
    }
  }

  public void connect(V from, V to) {
    add(from);
    add(to);
    graph.addEdge(from, to);
  }

  /** The strongly connected components. Every edge between two of them points forwards. */
  public List<List<V>> components() {
    // Kosaraju's second pass visits vertices by falling finishing time, which is this order.
    return List.ofAll(new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets())
        .map(members -> List.ofAll(members).sortBy(order::get));
  }

  /** The starts, and all that can be reached from them along the edges or against them. */
  public Set<V> reach(List<V> starts, boolean forwards) {
    Set<V> reached = starts.toJavaSet(LinkedHashSet::new);
    new BreadthFirstIterator<>(
            forwards ? graph : new EdgeReversedGraph<>(graph),
            starts.filter(graph::containsVertex).toJavaList())
        .forEachRemaining(reached::add);
    return reached;
  }

  /** The vertices of a shortest path, both ends included; empty if there is none. */
  public List<V> shortestPath(V from, V to) {
    GraphPath<V, DefaultEdge> path = BFSShortestPath.findPathBetween(graph, from, to);
    return path == null ? List.empty() : List.ofAll(path.getVertexList());
  }
}
