package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The atoms that one atom may rest on, and the instances of rules between them. Atoms and instances
 * are numbered as they come.
 */
final class DerivationGraph {
  static final int NONE = -1;

  // An instance. Its cells are its premises' atoms and then its variables' values.
  private static final int HEAD = 0;
  private static final int RULE = 1;
  private static final int CELLS = 2;
  private static final int PREMISES = 3;

  private final Rows instances = new Rows(4);
  private final Rows cells = new Rows(1);

  /** Pairs of an instance and the use before it of the same atom, plus 1. */
  private final Rows uses = new Rows(2);

  private final BitSet facts = new BitSet();
  private int[] lastUse = {};
  private int atoms;
  private int[] best = {};

  int addAtom() {
    lastUse = IntArrays.withRoom(lastUse, atoms + 1L, "the atoms of a derivation");
    return atoms++;
  }

  int atoms() {
    return atoms;
  }

  int size() {
    return instances.size();
  }

  void markFact(int atom) {
    facts.set(atom);
  }

  boolean isFact(int atom) {
    return facts.get(atom);
  }

  void addInstance(int head, int rule, int[] premises, int[] values) {
    int instance = instances.size();
    instances.add(new int[] {head, rule, cells.size(), premises.length});
    for (int premise : premises) {
      cells.add(new int[] {premise});
      uses.add(new int[] {instance, lastUse[premise]});
      lastUse[premise] = uses.size();
    }
    Arrays.stream(values).forEach(it -> cells.add(new int[] {it}));
  }

  /**
   * Finds each atom's lowest derivation, from the facts up, and returns the height of atom 0's, or
   * {@link #NONE}.
   */
  int settle() {
    best = new int[atoms];
    int[] heights = new int[atoms];
    Arrays.fill(heights, NONE);
    int[] queue = new int[atoms];
    int queued = 0;
    for (int fact = facts.nextSetBit(0); fact >= 0; fact = facts.nextSetBit(fact + 1)) {
      heights[fact] = 0;
      queue[queued++] = fact;
    }
    int[] missing = new int[instances.size()];
    for (int instance = 0; instance < missing.length; instance++) {
      missing[instance] = instances.get(instance, PREMISES);
      int head = instances.get(instance, HEAD);
      if (missing[instance] == 0 && heights[head] == NONE) {
        heights[head] = 1;
        best[head] = instance;
        queue[queued++] = head;
      }
    }
    for (int done = 0; done < queued; done++) {
      for (int use = lastUse[queue[done]]; use > 0; use = uses.get(use - 1, 1)) {
        int instance = uses.get(use - 1, 0);
        int head = instances.get(instance, HEAD);
        if (--missing[instance] == 0 && heights[head] == NONE) {
          heights[head] = heights[queue[done]] + 1;
          best[head] = instance;
          queue[queued++] = head;
        }
      }
    }
    return heights[0];
  }

  /** That of the atom's lowest derivation. So are the next two. */
  int rule(int atom) {
    return instances.get(best[atom], RULE);
  }

  int premise(int atom, int index) {
    return cells.get(instances.get(best[atom], CELLS) + index, 0);
  }

  int value(int atom, int variable) {
    return premise(atom, instances.get(best[atom], PREMISES) + variable);
  }
}
