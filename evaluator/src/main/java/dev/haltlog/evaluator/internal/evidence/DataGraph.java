package dev.haltlog.evaluator.internal.evidence;

import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import java.util.Arrays;

/** A directed graph over stored values, which may have millions of edges. */
final class DataGraph {
  private static final int NONE = -1;

  private final TupleSet nodes = new TupleSet(1);

  /** Pairs of node numbers. */
  private final Rows edges = new Rows(2);

  void add(int from, int to) {
    edges.add(new int[] {nodes.intern(new int[] {from}), nodes.intern(new int[] {to})});
  }

  /** The values around one cycle, or none. */
  int[] cycle() {
    int[] first = new int[nodes.size()];
    int[] next = new int[edges.size()];
    Arrays.fill(first, NONE);
    for (int edge = edges.size() - 1; edge >= 0; edge--) {
      next[edge] = first[edges.get(edge, 0)];
      first[edges.get(edge, 0)] = edge;
    }
    // Depth first. An edge is unlinked once it is followed, so a finished node has none left.
    int[] path = new int[nodes.size()];
    int[] depths = new int[nodes.size()];
    Arrays.fill(depths, NONE);
    for (int root = 0; root < nodes.size(); root++) {
      path[0] = root;
      depths[root] = 0;
      for (int depth = 0; depth >= 0; ) {
        int edge = first[path[depth]];
        if (edge == NONE) {
          depths[path[depth--]] = NONE;
          continue;
        }
        first[path[depth]] = next[edge];
        int target = edges.get(edge, 1);
        if (depths[target] != NONE) {
          return Arrays.stream(path, depths[target], depth + 1)
              .map(node -> nodes.rows().get(node, 0))
              .toArray();
        }
        path[++depth] = target;
        depths[target] = depth;
      }
    }
    return new int[0];
  }
}
