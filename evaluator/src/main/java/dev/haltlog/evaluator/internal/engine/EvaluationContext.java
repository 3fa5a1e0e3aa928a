package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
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
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * What the parts of one evaluation share: the database, the threads, the limits, the warnings and
 * the profile. It is made for one call of the engine and closed at its end. Worker threads reach
 * only the warnings.
 */
final class EvaluationContext implements AutoCloseable {
  private static final long NANOS_BETWEEN_REPORTS = 200_000_000;
  private static final int PLANNING_WORK_PER_GOAL = 100;

  /** The head that a constraint is given while it is tested. No program can spell its name. */
  private static final Signature SOLUTION = new Signature("#solution", 0);

  private final Database database;
  private final RunSettings settings;
  private final RunMeter meter;
  private final Workers workers;
  private final Map<Span, Diagnostic> warnings = new ConcurrentHashMap<>();
  private final Map<Span, RunSettings.RuleProfile> profiles = new LinkedHashMap<>();
  private final PlanCache plans;
  private final Statistics statistics;
  private final HelperPredicates programHelpers;
  private final java.util.List<HelperPredicate> ownHelpers = new ArrayList<>();
  private final int strata;
  private final int incrementalRuns;
  private int stratum;
  private long round;
  private long lastReport = System.nanoTime();

  /**
   * Starts the clock of the time limit.
   *
   * @param strata how many the program has, for reports of progress
   * @param incrementalRuns how many earlier calls of the engine derived the consequences of
   *     insertions
   */
  EvaluationContext(
      Database database,
      RunSettings settings,
      int strata,
      int incrementalRuns,
      PlanCache plans,
      HelperPredicates programHelpers) {
    this.programHelpers = programHelpers;
    this.plans = plans;
    this.database = database;
    database.setTechniques(settings.techniques());
    this.incrementalRuns = incrementalRuns;
    this.settings = settings;
    this.strata = strata;
    this.meter = new RunMeter(settings, this::reportProgress);
    this.workers = new Workers(settings.threads(), meter);
    this.statistics = new DatabaseStatistics(database, workers.poller(0), incrementalRuns);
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

  Statistics statistics() {
    return statistics;
  }

  /** The poller of the thread that called the engine. */
  LimitPoller poller() {
    return workers.poller(0);
  }

  /**
   * The warnings in the order of their places in the text, since threads find them in any order.
   */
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

  int incrementalRuns() {
    return incrementalRuns;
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
    relation.membership().update(poller());
    if (relation.add(tuple)) {
      poller().countAtoms(1);
    }
  }

  /**
   * Adds loaded facts to the model. The relation may share their pages, so they must not change.
   *
   * @param rows values of this database's store, which may repeat
   */
  void addAll(Relation relation, Rows rows) {
    relation.addAll(rows, poller());
  }

  /** Plans a clause's body for the data as it is now. */
  Plan plan(Clause clause, List<Term> results, Function<Goal, Window> windows) {
    poller().countWork(PLANNING_WORK_PER_GOAL * clause.body().size());
    return plans.plan(clause, results, windows, statistics);
  }

  Join join(Clause clause, Plan plan, Relation target) {
    return new Join(
        plan, database, target, workers, firstFaultOf(clause.span()), settings, plans.classCache());
  }

  /** Whether a body has a solution. A long search is compiled, as a rule's join is. */
  boolean hasSolution(Clause clause) {
    Relation found = database.relation(SOLUTION);
    try {
      join(clause, plan(clause, List.empty(), unused -> Window.ALL), found).fire();
      return found.size() > 0;
    } catch (ArithmeticFault fault) {
      throw failure(fault, clause);
    } finally {
      database.drop(SOLUTION);
    }
  }

  /** Hands the solutions of a body to a sink, on this thread. */
  void solve(Clause clause, List<Term> results, Sink sink) {
    try {
      new Interpreter(
              plan(clause, results, unused -> Window.ALL),
              database,
              poller(),
              firstFaultOf(clause.span()),
              sink)
          .runWhole();
    } catch (ArithmeticFault fault) {
      throw failure(fault, clause);
    }
  }

  /** The exception with which a fault in this clause ends the run. */
  static RuntimeException failure(ArithmeticFault fault, Clause clause) {
    Diagnostic error = fault.at(clause.span());
    return fault.kind() == ArithmeticFault.Kind.TOO_LONG
        ? new LimitReached(LimitReached.Kind.CAPACITY, error.message(), error.hint())
        : new ProgramException(error);
  }

  boolean isProfiled() {
    return settings.profile() != null;
  }

  void recordProfile(RunSettings.RuleProfile profile) {
    profiles.merge(
        profile.rule(),
        profile,
        (a, b) ->
            new RunSettings.RuleProfile(
                a.rule(), a.nanos() + b.nanos(), a.atoms() + b.atoms(), a.plans() + b.plans()));
  }

  /** Ends the threads, and reports the profile, even that of a run that failed. */
  @Override
  public void close() {
    workers.close();
    if (settings.profile() != null) {
      profiles.values().forEach(settings.profile());
    }
  }

  private void reportProgress() {
    if (settings.progress() != null && System.nanoTime() - lastReport > NANOS_BETWEEN_REPORTS) {
      lastReport = System.nanoTime();
      settings.progress().accept(new RunSettings.RunState(stratum, strata, round, meter.atoms()));
    }
  }

  /** A listener that keeps one warning for the rule. */
  private FaultListener firstFaultOf(Span rule) {
    return new FaultListener() {
      @Override
      public boolean wantsWarning() {
        return !warnings.containsKey(rule);
      }

      @Override
      public void add(ArithmeticFault fault) {
        warnings.computeIfAbsent(rule, fault::at);
      }
    };
  }
}
