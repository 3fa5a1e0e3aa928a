package dev.haltlog.evaluator.internal.search;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.ground.GroundProgram;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Weighted;
import dev.haltlog.evaluator.internal.ground.Grounder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Searches the stable models of a ground program. An instance answers one question, either by
 * {@link #next} or by {@link #consequences}, since each adds state that would mislead the other. A
 * model is the set of its true atoms, without the auxiliary ones.
 */
public final class StableModelSolver {
  /** A stable model, with its cost at each level. */
  public record Found(BitSet atoms, List<BigDecimal> costs) {}

  private final GroundProgram program;
  private final SatSolver sat;
  private final UnfoundedSetCheck unfoundedSets;

  /** The assumptions and decisions that led to the last model. */
  private int[] path = {};

  /**
   * The branches that are still to be searched. Branch i keeps the first i literals of the path and
   * negates the next. The deepest is on top, so a new path changes no prefix that is still needed.
   */
  private final Deque<Integer> openBranches = new ArrayDeque<>();

  private boolean hasStarted;

  /**
   * Searches only models whose weight at each of the first levels is at most that in {@code
   * optimum}.
   */
  public StableModelSolver(
      Grounder.Grounding grounding, List<BigInteger> optimum, LimitPoller poller) {
    this.program = grounding.program();
    this.sat = new SatSolver(program.atoms(), poller);
    this.unfoundedSets =
        new UnfoundedSetCheck(
            program, grounding.loops(), Completion.add(program, sat), sat, poller);
    for (int level = 0; level < optimum.size(); level++) {
      atMost(program.levels().get(level), optimum.get(level));
    }
  }

  /** The least weight at each level, given those before it; none if a level has no model. */
  public static Optional<List<BigInteger>> optimum(
      Grounder.Grounding grounding, LimitPoller poller) {
    List<BigInteger> optimum = new ArrayList<>();
    for (GroundProgram.Weights level : grounding.program().levels()) {
      StableModelSolver search = new StableModelSolver(grounding, optimum, poller);
      level.terms().forEach(it -> search.sat.prefer(-it.literal()));
      BigInteger best = null;
      while (search.solve()) {
        best = level.weight(search.sat::holds);
        search.atMost(level, best.subtract(BigInteger.ONE));
      }
      if (best == null) {
        return Optional.empty();
      }
      optimum.add(best);
    }
    return Optional.of(optimum);
  }

  /**
   * The next model. Any other differs from this one at a first decision, so the rest of the space
   * splits into branches, and no clause has to remember a model.
   */
  public Optional<Found> next() {
    while (!hasStarted || !openBranches.isEmpty()) {
      int[] assumptions = {};
      if (hasStarted) {
        int branch = openBranches.pop();
        assumptions = Completion.with(-path[branch], Arrays.copyOf(path, branch));
      }
      hasStarted = true;
      if (solve(assumptions)) {
        path =
            IntStream.concat(Arrays.stream(assumptions), Arrays.stream(sat.decisions()))
                .distinct()
                .toArray();
        IntStream.range(assumptions.length, path.length).forEach(openBranches::push);
        return Optional.of(
            new Found(atoms(), program.levels().stream().map(it -> it.cost(sat::holds)).toList()));
      }
    }
    return Optional.empty();
  }

  /**
   * The atoms that hold in some model if {@code brave}, and else in all; none if there is no model.
   * Each further model must settle an atom that is still open.
   */
  public Optional<BitSet> consequences(boolean brave) {
    int sign = brave ? 1 : -1;
    int[] unsettled =
        IntStream.range(GroundProgram.FIRST_NAMED, end()).map(it -> sign * it).toArray();
    Arrays.stream(unsettled).forEach(sat::prefer);
    boolean hasModel = false;
    while (solve()) {
      hasModel = true;
      Arrays.stream(unsettled).filter(sat::holds).forEach(it -> sat.prefer(-it));
      unsettled = Arrays.stream(unsettled).filter(it -> !sat.holds(it)).toArray();
      sat.clause(unsettled);
    }
    BitSet atoms = new BitSet();
    atoms.set(GroundProgram.FIRST_NAMED, end(), brave);
    Arrays.stream(unsettled).forEach(it -> atoms.flip(sign * it));
    return hasModel ? Optional.of(atoms) : Optional.empty();
  }

  private boolean solve(int... assumptions) {
    while (sat.solve(assumptions)) {
      List<int[]> loopFormulas = unfoundedSets.violatedLoopFormulas();
      if (loopFormulas.isEmpty()) {
        return true;
      }
      loopFormulas.forEach(sat::clause);
    }
    return false;
  }

  private void atMost(GroundProgram.Weights level, BigInteger weight) {
    sat.atLeast(
        level.terms().stream().map(it -> new Weighted(it.literal(), it.weight().negate())).toList(),
        weight.negate());
  }

  private BitSet atoms() {
    BitSet atoms = new BitSet();
    IntStream.range(GroundProgram.FIRST_NAMED, end()).filter(sat::holds).forEach(atoms::set);
    return atoms;
  }

  private int end() {
    return GroundProgram.FIRST_NAMED + program.named().size();
  }
}
