package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The atoms on which one atom may depend, and the instances of rules that link them. Both are
 * numbered as they are added, and atom 0 is the one to explain. The graph only grows; {@link
 * #rule}, {@link #premise} and {@link #value} read the result of the last {@link
 * #findLowestDerivations}.
 */
final class DerivationGraph {
  static final int NONE = -1;

  // The columns of an instance. Its cells hold its premises' atoms and then its variables' values.
  private static final int HEAD = 0;
  private static final int RULE = 1;
  private static final int FIRST_CELL = 2;
  private static final int PREMISE_COUNT = 3;

  private final Rows instances = new Rows(4);
  private final Rows cells = new Rows(1);

  /**
   * For each atom, a linked list of the instances that have it as a premise. A row holds an
   * instance and the link to the next row. A link is a row number plus 1, so that 0 ends the list,
   * and {@link #lastUse} holds the first.
   */
  private final Rows uses = new Rows(2);

  private final BitSet facts = new BitSet();
  private int[] lastUse = {};
  private int atoms;
  private int[] lowestInstance = {};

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
   * Finds a derivation of least height for each atom, and returns the height of atom 0's, or {@link
   * #NONE}. The search is breadth first from the facts, so the first instance whose premises are
   * all derived is a lowest one.
   */
  int findLowestDerivations() {
    lowestInstance = new int[atoms];
    int[] heights = new int[atoms];
    Arrays.fill(heights, NONE);
    int[] queue = new int[atoms];
    int queued = 0;
    for (int fact = facts.nextSetBit(0); fact >= 0; fact = facts.nextSetBit(fact + 1)) {
      heights[fact] = 0;
      queue[queued++] = fact;
    }
    int[] underivedPremises = new int[instances.size()];
    for (int instance = 0; instance < underivedPremises.length; instance++) {
      underivedPremises[instance] = instances.get(instance, PREMISE_COUNT);
      int head = instances.get(instance, HEAD);
      if (underivedPremises[instance] == 0 && heights[head] == NONE) {
        heights[head] = 1;
        lowestInstance[head] = instance;
        queue[queued++] = head;
      }
    }
    for (int done = 0; done < queued; done++) {
      for (int use = lastUse[queue[done]]; use > 0; use = uses.get(use - 1, 1)) {
        int instance = uses.get(use - 1, 0);
        int head = instances.get(instance, HEAD);
        if (--underivedPremises[instance] == 0 && heights[head] == NONE) {
          heights[head] = heights[queue[done]] + 1;
          lowestInstance[head] = instance;
          queue[queued++] = head;
        }
      }
    }
    return heights[0];
  }

  /** The last rule in the atom's lowest derivation. */
  int rule(int atom) {
    return instances.get(lowestInstance[atom], RULE);
  }

  /** A premise of that rule's instance. */
  int premise(int atom, int index) {
    return cells.get(instances.get(lowestInstance[atom], FIRST_CELL) + index, 0);
  }

  /** The value of a variable in that rule's instance. */
  int value(int atom, int variable) {
    return premise(atom, instances.get(lowestInstance[atom], PREMISE_COUNT) + variable);
  }
}
