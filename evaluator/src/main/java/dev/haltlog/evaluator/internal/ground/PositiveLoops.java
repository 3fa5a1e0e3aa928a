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
   * @throws ProgramException if one passes a fence
   */
  PositiveLoops(
      GroundProgram program, List<GroundProgramBuilder.Fence> fences, LimitPoller poller) {
    this.numbers = new int[program.atoms() + 1];
    Rows edges = edges(program, fences);
    BitSet core = core(edges, poller);
    Digraph<Integer> graph = new Digraph<>();
    BitSet selfSupporting = new BitSet();
    for (int edge = 0; edge < edges.size(); edge++) {
      int from = edges.get(edge, 0);
      int to = edges.get(edge, 1);
      if (core.get(from) && core.get(to)) {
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
    for (GroundProgramBuilder.Fence fence : fences) {
      if (numbers[fence.atom()] > 0) {
        throw new ProgramException(
            fence
                .span()
                .error(
                    "recursion through "
                        + fence.construct()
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

  /** From each atom to those that it rests on. A sum is read only through a fence or a negation. */
  private static Rows edges(GroundProgram program, List<GroundProgramBuilder.Fence> fences) {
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
    fences.forEach(
        fence -> fence.reads().forEach(atom -> edges.add(new int[] {fence.atom(), atom})));
    return edges;
  }

  /** Most atoms are on no loop, and a few sweeps drop them far more cheaply than a graph would. */
  private static BitSet core(Rows edges, LimitPoller poller) {
    BitSet core = null;
    for (int before = Integer.MAX_VALUE; ; before = core.cardinality()) {
      BitSet sources = new BitSet();
      BitSet targets = new BitSet();
      poller.countWork(edges.size());
      for (int edge = 0; edge < edges.size(); edge++) {
        if (core == null || (core.get(edges.get(edge, 0)) && core.get(edges.get(edge, 1)))) {
          sources.set(edges.get(edge, 0));
          targets.set(edges.get(edge, 1));
        }
      }
      sources.and(targets);
      core = sources;
      if (core.cardinality() >= before - before / 16) {
        return core;
      }
    }
  }
}
