package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.join.FaultListener;
import dev.haltlog.evaluator.internal.join.Interpreter;
import dev.haltlog.evaluator.internal.join.Sink;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Planner;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Solves bodies over a complete database, for given values of some variables, on the calling
 * thread.
 */
public final class BodySolver implements AutoCloseable {
  /** The model is known, so arithmetic that fails belongs to no instance in it. */
  private static final FaultListener LENIENT =
      new FaultListener() {
        @Override
        public boolean isWanted() {
          return false;
        }

        @Override
        public boolean dropsEveryFault() {
          return true;
        }

        @Override
        public void add(ArithmeticFault fault) {}
      };

  private final EvaluationContext run;

  public BodySolver(Database database, RunSettings settings) {
    this.run =
        new EvaluationContext(
            database,
            settings.repeatable(),
            0,
            0,
            new PlanCache(/* keeps= */ false),
            HelperPredicates.NONE);
  }

  public Database database() {
    return run.database();
  }

  public LimitPoller poller() {
    return run.poller();
  }

  /** Adds one relation's rows to another, without the columns that it lacks. */
  public void merge(Signature from, Signature into) {
    Rows rows = database().relation(from).rows();
    Relation target = database().relation(into);
    rows.forEach(0, tuple -> target.add(Arrays.copyOf(tuple, into.arity())));
    target.advance(poller());
  }

  /**
   * Returns what hands the sink each solution in which the head has the values that it is given.
   */
  public Consumer<int[]> prepare(Atom head, List<Goal> goals, List<Term> results, Sink sink) {
    Plan plan = Planner.forGiven(head.arguments(), goals, results, run);
    return new Interpreter(plan, run.database(), run.poller(), LENIENT, sink)::runWith;
  }

  @Override
  public void close() {
    run.close();
  }
}
