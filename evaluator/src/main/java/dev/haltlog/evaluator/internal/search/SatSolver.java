package dev.haltlog.evaluator.internal.search;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.ground.GroundProgram;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;
import org.sat4j.minisat.orders.RSATPhaseSelectionStrategy;
import org.sat4j.pb.SolverFactory;
import org.sat4j.pb.core.PBSolver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.RandomAccessModel;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/**
 * Sat4j's pseudo-Boolean solver, made to poll the run's limits. All variables are made before the
 * first search; constraints may be added between searches. It serves one thread.
 */
final class SatSolver {
  /** A step of the solver takes about as long as this many tuples of a join. */
  private static final int WORK_PER_STEP = 64;

  /**
   * Sat4j drops learnt clauses after many conflicts in one search. Many short searches never get
   * there, so the clauses are dropped after this many searches.
   */
  private static final int SEARCHES_PER_CLEAN_UP = 20_000;

  private final PBSolver solver = SolverFactory.newDefault();
  private final BitSet preferTrue = new BitSet();
  private final BitSet preferFalse = new BitSet();
  private final LimitPoller poller;
  private int variables;
  private long searches;
  private boolean isContradictory;
  private int[] decisions = {};

  SatSolver(int variables, LimitPoller poller) {
    this.variables = variables;
    this.poller = poller;
    // A limit in conflicts keeps Sat4j from starting a timer's thread for each search.
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    solver.setKeepSolverHot(true);
    solver.setSimplifier(solver.SIMPLE_SIMPLIFICATION);
    solver.setSearchListener(new Listener());
    solver.getOrder().setPhaseSelectionStrategy(new Phases());
  }

  int fresh() {
    return ++variables;
  }

  void clause(int... literals) {
    poller.countWork(literals.length);
    try {
      if (!isContradictory) {
        solver.addClause(new VecInt(literals.clone()));
      }
    } catch (ContradictionException e) {
      isContradictory = true;
    }
  }

  /**
   * Requires the weights of the true literals to reach the bound. A weight may be negative, and a
   * variable may occur several times.
   */
  void atLeast(List<GroundProgram.Weighted> terms, BigInteger bound) {
    poller.countWork(WORK_PER_STEP * terms.size());
    Map<Integer, BigInteger> merged = new LinkedHashMap<>();
    BigInteger degree = bound;
    for (GroundProgram.Weighted term : terms) {
      merged.merge(
          Math.abs(term.literal()),
          term.literal() > 0 ? term.weight() : term.weight().negate(),
          BigInteger::add);
      degree = term.literal() > 0 ? degree : degree.subtract(term.weight());
    }
    VecInt literals = new VecInt();
    Vec<BigInteger> weights = new Vec<>();
    BigInteger total = BigInteger.ZERO;
    for (Map.Entry<Integer, BigInteger> term : merged.entrySet()) {
      if (term.getValue().signum() != 0) {
        literals.push(term.getKey() * term.getValue().signum());
        weights.push(term.getValue().abs());
        total = total.add(term.getValue().abs());
        degree = degree.subtract(term.getValue().min(BigInteger.ZERO));
      }
    }
    isContradictory |= total.compareTo(degree) < 0;
    try {
      if (!isContradictory && degree.signum() > 0) {
        solver.addAtLeast(literals, weights, degree);
      }
    } catch (ContradictionException e) {
      isContradictory = true;
    }
  }

  /** Makes the search try this literal before its negation. */
  void prefer(int literal) {
    preferTrue.set(Math.abs(literal), literal > 0);
    preferFalse.set(Math.abs(literal), literal < 0);
  }

  /** Whether there is an assignment in which the assumptions hold. */
  boolean solve(int... assumptions) {
    poller.countWork(WORK_PER_STEP);
    if (searches++ == 0) {
      solver.newVar(variables);
      IntStream.rangeClosed(1, variables).forEach(solver::registerLiteral);
    } else if (searches % SEARCHES_PER_CLEAN_UP == 0) {
      solver.clearLearntClauses();
    }
    try {
      return !isContradictory && solver.isSatisfiable(new VecInt(assumptions), true);
    } catch (TimeoutException e) {
      throw new LimitReached(
          LimitReached.Kind.CAPACITY,
          "the solver gave up after " + Integer.MAX_VALUE + " conflicts",
          "solve the output of ground with clingo");
    }
  }

  /** Whether the literal is true in the last assignment. */
  boolean holds(int literal) {
    return solver.model(Math.abs(literal)) == literal > 0;
  }

  /** The literals, the assumptions among them, from which the last assignment follows. */
  int[] decisions() {
    return decisions;
  }

  private final class Listener extends SearchListenerAdapter<ISolverService> {
    @Override
    public void beginLoop() {
      poller.countWork(WORK_PER_STEP);
    }

    @Override
    public void solutionFound(int[] model, RandomAccessModel lazy) {
      poller.countWork(model.length);
      ILits assignment = solver.getVocabulary();
      decisions =
          Arrays.stream(model)
              .map(LiteralsUtils::toInternal)
              .filter(it -> assignment.getReason(it) == null && assignment.getLevel(it) > 0)
              .boxed()
              .sorted(Comparator.comparingInt(assignment::getLevel))
              .mapToInt(LiteralsUtils::toDimacs)
              .toArray();
    }
  }

  /** A variable takes its preferred value, or else the one that it had last. */
  private final class Phases implements IPhaseSelectionStrategy {
    private final RSATPhaseSelectionStrategy last = new RSATPhaseSelectionStrategy();

    @Override
    public int select(int variable) {
      if (preferTrue.get(variable)) {
        return LiteralsUtils.posLit(variable);
      }
      return preferFalse.get(variable) ? LiteralsUtils.negLit(variable) : last.select(variable);
    }

    @Override
    public void init(int length) {
      last.init(length);
    }

    @Override
    public void init(int variable, int literal) {
      last.init(variable, literal);
    }

    @Override
    public void assignLiteral(int literal) {
      last.assignLiteral(literal);
    }

    @Override
    public void updateVar(int literal) {}

    @Override
    public void updateVarAtDecisionLevel(int literal) {}
  }
}
