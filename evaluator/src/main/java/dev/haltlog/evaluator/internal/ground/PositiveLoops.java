package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.BitSet;
import java.util.List;

/** The positive loops of a ground program: the sets of atoms that could support one another. */
public final class PositiveLoops {
  /** For each atom, the number of its loop, from 1; 0 if it is on none. */
  private final int[] numbers;

  private int count;

  /**
   * Finds the loops.
   *
   * @throws ProgramException if an atom that must not be recursive is on one
   */
  PositiveLoops(
      GroundProgram program,
      List<GroundProgramBuilder.NonRecursive> nonRecursiveAtoms,
      LimitPoller poller) {
    this.numbers = new int[program.atoms() + 1];
    Rows edges = edges(program, nonRecursiveAtoms);
    BitSet candidates = loopCandidates(edges, poller);
    Digraph<Integer> graph = new Digraph<>();
    BitSet selfSupporting = new BitSet();
    for (int edge = 0; edge < edges.size(); edge++) {
      int from = edges.get(edge, 0);
      int to = edges.get(edge, 1);
      if (candidates.get(from) && candidates.get(to)) {
        poller.countWork(100);
        graph.connect(from, to);
        selfSupporting.set(from, selfSupporting.get(from) || from == to);
      }
    }
    for (io.vavr.collection.List<Integer> component : graph.components()) {
      if (component.size() > 1 || selfSupporting.get(component.head())) {
        count++;
        component.forEach(atom -> numbers[atom] = count);
      }
    }
    for (GroundProgramBuilder.NonRecursive nonRecursive : nonRecursiveAtoms) {
      if (numbers[nonRecursive.atom()] > 0) {
        throw new ProgramException(
            nonRecursive
                .span()
                .error(
                    "recursion through "
                        + nonRecursive.construct()
                        + " is not supported: an atom that it reads depends on this rule",
                    "let it read atoms that are chosen, or derived without this rule; or solve the"
                        + " program with clingo"));
      }
    }
  }

  public int count() {
    return count;
  }

  /** The number of the literal's loop, from 1; 0 if it is negative or on none. */
  public int of(int literal) {
    return literal > 0 ? numbers[literal] : 0;
  }

  /**
   * The positive dependencies, from heads to body atoms. Weight rules need no edges: their heads
   * are read only under negation or by a non-recursive atom, which lists what it reads.
   */
  private static Rows edges(
      GroundProgram program, List<GroundProgramBuilder.NonRecursive> nonRecursiveAtoms) {
    Rows edges = new Rows(2);
    for (GroundProgram.Rule rule : program.rules()) {
      for (int head : rule.heads()) {
        for (int literal : rule.body()) {
          if (literal > 0) {
            edges.add(new int[] {head, literal});
          }
        }
      }
    }
    nonRecursiveAtoms.forEach(
        nonRecursive ->
            nonRecursive.reads().forEach(atom -> edges.add(new int[] {nonRecursive.atom(), atom})));
    return edges;
  }

  /**
   * A superset of the atoms on loops. Such an atom has an edge in and an edge out, and each sweep
   * drops those that lack one, until a sweep drops no more than a sixteenth. Most atoms are on no
   * loop, and this is far cheaper than a graph of them all.
   */
  private static BitSet loopCandidates(Rows edges, LimitPoller poller) {
    BitSet candidates = null;
    for (int before = Integer.MAX_VALUE; ; before = candidates.cardinality()) {
      BitSet sources = new BitSet();
      BitSet targets = new BitSet();
      poller.countWork(edges.size());
      for (int edge = 0; edge < edges.size(); edge++) {
        if (candidates == null
            || (candidates.get(edges.get(edge, 0)) && candidates.get(edges.get(edge, 1)))) {
          sources.set(edges.get(edge, 0));
          targets.set(edges.get(edge, 1));
        }
      }
      sources.and(targets);
      candidates = sources;
      if (candidates.cardinality() >= before - before / 16) {
        return candidates;
      }
    }
  }
}
