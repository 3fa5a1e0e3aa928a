package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.evaluator.internal.control.Bounds;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.control.Watch;
import dev.haltlog.evaluator.internal.join.Interpreter;
import dev.haltlog.evaluator.internal.join.Warnings;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Planner;
import dev.haltlog.evaluator.internal.plan.Statistics;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;
import java.util.function.Function;

/** What the parts of one evaluation share: the data, the watch and the warnings. */
final class Run implements Statistics {
  private final Database database = new Database();
  private final Watch watch;
  private final java.util.Map<Span, Diagnostic> warnings = new java.util.LinkedHashMap<>();

  Run(Bounds bounds) {
    this.watch = new Watch(bounds);
  }

  Database database() {
    return database;
  }

  Watch watch() {
    return watch;
  }

  java.util.List<Diagnostic> warnings() {
    return java.util.List.copyOf(warnings.values());
  }

  /** Adds an atom to the model, and returns whether it is new. */
  boolean add(Relation relation, int[] tuple) {
    boolean isNew = relation.add(tuple);
    if (isNew) {
      watch.countAtom();
    }
    return isNew;
  }

  /** Plans a clause's body for the data as it is now. The result runs the plan. */
  Runnable prepare(
      Clause clause, List<Term> results, Function<Goal, Window> windows, Interpreter.Sink sink) {
    Plan plan = Planner.plan(clause.body(), results, windows, this);
    Interpreter interpreter = new Interpreter(plan, database, watch, once(clause.span()), sink);
    return () -> {
      try {
        interpreter.run();
      } catch (ArithmeticFault fault) {
        Diagnostic error = fault.at(clause.span());
        if (fault.kind() == ArithmeticFault.Kind.TOO_LONG) {
          throw new Halt(Halt.Cause.CAPACITY, error.message(), error.hint());
        }
        throw new ProgramException(error);
      }
    };
  }

  @Override
  public double size(Signature predicate) {
    return database.relation(predicate).visibleEnd();
  }

  @Override
  public double distinct(Signature predicate, int column) {
    return Math.max(1, database.relation(predicate).distinct(column));
  }

  private Warnings once(Span rule) {
    return new Warnings() {
      @Override
      public boolean isWanted() {
        return !warnings.containsKey(rule);
      }

      @Override
      public void add(ArithmeticFault fault) {
        warnings.computeIfAbsent(rule, fault::at);
      }
    };
  }
}
