package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Workers;
import dev.haltlog.evaluator.internal.join.FaultListener;
import dev.haltlog.evaluator.internal.join.Interpreter;
import dev.haltlog.evaluator.internal.join.Join;
import dev.haltlog.evaluator.internal.join.Sink;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Statistics;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Histogram;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.function.Function;

/** What the parts of one evaluation share: the data, the threads, the warnings and the costs. */
final class EvaluationContext implements Statistics, AutoCloseable {
  private static final long NANOS_BETWEEN_REPORTS = 200_000_000;
  private static final double RESUMPTIONS_PER_USE = 3;

  private final Database database;
  private final RunSettings settings;
  private final RunMeter meter;
  private final Workers workers;
  private final java.util.Map<Span, Diagnostic> warnings =
      new java.util.concurrent.ConcurrentHashMap<>();
  private final java.util.Map<Span, RunSettings.RuleProfile> costs =
      new java.util.LinkedHashMap<>();
  private final PlanCache plans;
  private final HelperPredicates programHelpers;
  private final java.util.List<HelperPredicate> ownHelpers = new ArrayList<>();
  private final int strata;
  private final int resumptions;
  private int stratum;
  private long round;
  private long lastReport = System.nanoTime();

  /** {@code resumptions} counts the earlier runs that went on from a complete database. */
  EvaluationContext(
      Database database,
      RunSettings settings,
      int strata,
      int resumptions,
      PlanCache plans,
      HelperPredicates programHelpers) {
    this.programHelpers = programHelpers;
    this.plans = plans;
    this.database = database;
    this.resumptions = resumptions;
    this.settings = settings;
    this.strata = strata;
    this.meter = new RunMeter(settings, this::reportProgress);
    this.workers = new Workers(settings.threads(), meter);
  }

  /** Names a relation of this run that holds some rows of {@code source}. */
  Signature subsetOf(Signature source, Role role, String suffix) {
    HelperPredicate helper = programHelpers.subsetOf(source, role, suffix);
    ownHelpers.add(helper);
    return helper.signature();
  }

  /** The helper predicates of the program and of this run, for the text of a plan. */
  HelperPredicates helpers() {
    return ownHelpers.isEmpty() ? programHelpers : programHelpers.plus(ownHelpers);
  }

  Database database() {
    return database;
  }

  /** That of the calling thread. */
  LimitPoller poller() {
    return workers.poller(0);
  }

  /** In the order of their places, since threads find them in any. */
  java.util.List<Diagnostic> warnings() {
    return warnings.keySet().stream()
        .sorted(Comparator.comparing((Span it) -> it.source().name()).thenComparing(Span::start))
        .map(warnings::get)
        .toList();
  }

  /** Keeps the first warning about each place. */
  void warn(Span place, Diagnostic warning) {
    warnings.putIfAbsent(place, warning);
  }

  int resumptions() {
    return resumptions;
  }

  void nextStratum() {
    stratum++;
    round = 0;
  }

  void nextRound() {
    round++;
  }

  /** Adds a fact to the model. */
  void add(Relation relation, int[] tuple) {
    poller().countWork();
    if (relation.add(tuple)) {
      poller().countAtoms(1);
    }
  }

  /** Plans a clause's body for the data as it is now. */
  Plan plan(Clause clause, List<Term> results, Function<Goal, Window> windows) {
    poller().countWork(100 * clause.body().size());
    return plans.of(clause, results, windows, this);
  }

  Join join(Clause clause, Plan plan, Relation target) {
    return new Join(
        plan, database, target, workers, once(clause.span()), settings, plans.kernels());
  }

  /** Hands the solutions of a body to a sink, on this thread. */
  void solve(Clause clause, List<Term> results, Sink sink) {
    try {
      new Interpreter(
              plan(clause, results, unused -> Window.ALL),
              database,
              poller(),
              once(clause.span()),
              sink)
          .runWhole();
    } catch (ArithmeticFault fault) {
      throw failure(fault, clause);
    }
  }

  static RuntimeException failure(ArithmeticFault fault, Clause clause) {
    Diagnostic error = fault.at(clause.span());
    return fault.kind() == ArithmeticFault.Kind.TOO_LONG
        ? new LimitReached(LimitReached.Kind.CAPACITY, error.message(), error.hint())
        : new ProgramException(error);
  }

  boolean isProfiled() {
    return settings.profile() != null;
  }

  void account(RunSettings.RuleProfile cost) {
    costs.merge(
        cost.rule(),
        cost,
        (a, b) ->
            new RunSettings.RuleProfile(
                a.rule(), a.nanos() + b.nanos(), a.atoms() + b.atoms(), a.plans() + b.plans()));
  }

  /** Ends the threads, and reports the costs, also of a run that failed. */
  @Override
  public void close() {
    workers.close();
    if (settings.profile() != null) {
      costs.values().forEach(settings.profile());
    }
  }

  @Override
  public void checkLimits() {
    poller().poll();
  }

  @Override
  public double size(Signature predicate) {
    return database.relation(predicate).visibleEnd();
  }

  @Override
  public double fanout(Signature predicate, java.util.List<Integer> columns) {
    return database.relation(predicate).fanout(columns);
  }

  /** The more changes there have been, the more are expected to share the index. */
  @Override
  public double rowsToIndex(Signature predicate, java.util.List<Integer> columns) {
    return database.relation(predicate).unindexedRows(columns)
        / (1 + resumptions / RESUMPTIONS_PER_USE);
  }

  @Override
  public double matches(ArgumentPosition argument, ArgumentPosition valueFrom) {
    return histogram(argument).matches(histogram(valueFrom));
  }

  private Histogram histogram(ArgumentPosition argument) {
    return database.relation(argument.predicate()).histogram(argument.index());
  }

  private void reportProgress() {
    if (settings.progress() != null && System.nanoTime() - lastReport > NANOS_BETWEEN_REPORTS) {
      lastReport = System.nanoTime();
      settings.progress().accept(new RunSettings.RunState(stratum, strata, round, meter.atoms()));
    }
  }

  private FaultListener once(Span rule) {
    return new FaultListener() {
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
