package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;

/**
 * A segment tree of the greatest, or of the least, of a list of values in the order of terms. Both
 * of its searches take logarithmic time, and pass over {@code #null}. Immutable.
 */
public final class ExtremeTree {
  private final TermStore terms;

  /** 1 if a greater value is the more extreme, and else -1. */
  private final int direction;

  /** The children of node i are 2i and 2i+1, and the values are the nodes from here on. */
  private final int firstLeaf;

  private final int[] nodes;

  public ExtremeTree(int[] values, boolean greatest, TermStore terms, LimitPoller poller) {
    this.terms = terms;
    this.direction = greatest ? 1 : -1;
    this.firstLeaf = Integer.highestOneBit(Math.max(1, 2 * values.length - 1));
    this.nodes = new int[IntArrays.length(2L * firstLeaf, "the nodes of a sorted index")];
    System.arraycopy(values, 0, nodes, firstLeaf, values.length);
    Arrays.fill(nodes, firstLeaf + values.length, nodes.length, TermStore.NULL);
    for (int node = firstLeaf - 1; node > 0; node--) {
      poller.countWork();
      nodes[node] = better(nodes[2 * node], nodes[2 * node + 1]);
    }
  }

  /** The most extreme value at these positions, or {@code #null} if there is no other. */
  public int extreme(int from, int to) {
    int best = TermStore.NULL;
    for (int low = from + firstLeaf, high = to + firstLeaf; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) {
        best = better(best, nodes[low++]);
      }
      if (high % 2 == 1) {
        best = better(best, nodes[--high]);
      }
    }
    return best;
  }

  /**
   * The first of these positions whose value is more extreme than the bound or, unless {@code
   * strict}, equals it. It is {@code to} if there is none.
   */
  public int firstBeyond(int from, int to, int bound, boolean strict) {
    int node = from + firstLeaf;
    int leaves = 1;
    for (long start = from; start < to; ) {
      if (isBeyond(nodes[node], bound, strict)) {
        while (node < firstLeaf) {
          node = isBeyond(nodes[2 * node], bound, strict) ? 2 * node : 2 * node + 1;
        }
        return Math.min(to, node - firstLeaf);
      }
      // On to the largest subtree that starts where this one ends.
      start += leaves;
      for (node++; node % 2 == 0; node /= 2) {
        leaves *= 2;
      }
    }
    return to;
  }

  private boolean isBeyond(int value, int bound, boolean strict) {
    return value != TermStore.NULL
        && direction * SortedRun.compare(terms, value, bound) >= (strict ? 1 : 0);
  }

  private int better(int a, int b) {
    return a == TermStore.NULL || isBeyond(b, a, /* strict= */ true) ? b : a;
  }
}
