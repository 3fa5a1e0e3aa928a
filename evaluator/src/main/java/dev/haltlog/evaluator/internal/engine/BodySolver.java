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
 * Solves the bodies of rules against a complete model, for given values of their heads, on the
 * calling thread. Derivations use it to find the instances of a rule that give an atom.
 */
public final class BodySolver implements AutoCloseable {
  /**
   * The model was computed without an error, so an instance whose arithmetic fails is not one that
   * gave an atom.
   */
  private static final FaultListener IGNORE_FAULTS =
      new FaultListener() {
        @Override
        public boolean wantsWarning() {
          return false;
        }

        @Override
        public boolean dropsEveryFault() {
          return true;
        }

        @Override
        public void add(ArithmeticFault fault) {}
      };

  private final EvaluationContext context;

  public BodySolver(Database database, RunSettings settings) {
    this.context =
        new EvaluationContext(
            database,
            settings.repeatable(),
            0,
            0,
            new PlanCache(/* isEnabled= */ false),
            HelperPredicates.NONE);
  }

  public Database database() {
    return context.database();
  }

  public LimitPoller poller() {
    return context.poller();
  }

  /** Adds the rows of one relation to another, cut to the other's width. */
  public void merge(Signature from, Signature into) {
    Rows rows = database().relation(from).rows();
    Relation target = database().relation(into);
    rows.forEach(0, tuple -> target.add(Arrays.copyOf(tuple, into.arity())));
    target.advance(poller());
  }

  /**
   * Plans a body. The result takes the values of the head's arguments, and hands the sink each
   * solution that has them.
   */
  public Consumer<int[]> prepare(Atom head, List<Goal> goals, List<Term> results, Sink sink) {
    Plan plan = Planner.planWithParameters(head.arguments(), goals, results, context.statistics());
    return new Interpreter(plan, context.database(), context.poller(), IGNORE_FAULTS, sink)
        ::runWith;
  }

  @Override
  public void close() {
    context.close();
  }
}
