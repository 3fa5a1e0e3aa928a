package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.plan.Tabulation;
import dev.haltlog.evaluator.internal.storage.AccessPath;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.TermBuilder;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on one thread, and holds what that thread's steps share: above all one array of
 * registers. Compiled code uses the same array when it hands a step back to the interpreter. {@link
 * StepLinker} says what each step does.
 */
public final class Interpreter implements PlanExecutor {
  /** Something that must be forgotten once the relations differ from this version. */
  private static final class Watch {
    final RelationVersions relations;
    final Runnable forget;
    long version;

    Watch(RelationVersions relations, Runnable forget) {
      this.relations = relations;
      this.forget = forget;
      this.version = relations.version();
    }
  }

  private final Plan plan;
  private final Database database;
  private final TermBuilder termBuilder;
  private final LimitPoller poller;
  private final FaultListener faultListener;
  private final int[] registers;
  private final ExpressionEvaluator evaluator;
  private final Set<AccessPath> accessPaths = new LinkedHashSet<>();
  private final java.util.List<Watch> watches = new ArrayList<>();
  private final LinkedPipeline outermost;
  private Map<Tabulation, SharedTable> tables = new ConcurrentHashMap<>();

  /** Set while a fault is being confirmed, so that later faults are not reported as well. */
  private boolean confirming;

  /** Set while steps run that the rule may not need, so that their faults are not reported. */
  private boolean speculating;

  /** An error of the innermost search for one solution, which counts only if it finds none. */
  private @Nullable ArithmeticFault deferredError;

  private long doubts;
  private long workOfSlices;
  private long otherWork;

  public Interpreter(
      Plan plan, Database database, LimitPoller poller, FaultListener faultListener, Sink sink) {
    TermStore terms = database.terms();
    this.plan = plan;
    this.database = database;
    this.termBuilder = new TermBuilder(terms);
    this.poller = poller;
    this.faultListener = faultListener;
    this.registers = new int[plan.registers()];
    this.evaluator = new ExpressionEvaluator(terms, registers, poller);
    plan.constants()
        .forEach((register, term) -> registers[register] = TermConverter.intern(terms, term));
    this.outermost = LinkedPipeline.sliced(plan.pipeline(), sink, this);
  }

  /**
   * Brings the plan's indexes up to date, and runs it on all rows.
   *
   * @throws ArithmeticFault for a confirmed fault that ends the run, such as an overflow
   */
  public void runWhole() {
    accessPaths.forEach(it -> it.update(poller));
    outermost.restart();
    Step.Scan scan = plan.drivingScan();
    if (scan == null) {
      endSearch(run(0, 0));
    } else {
      Relation relation = database.relation(scan.predicate());
      endSearch(
          run(ScanLoop.start(relation, scan.window()), ScanLoop.end(relation, scan.window())));
    }
  }

  /** Runs a plan from {@link Planner#planWithParameters} on these values. */
  public void runWith(int[] given) {
    System.arraycopy(given, 0, registers, 0, given.length);
    runWhole();
  }

  @Override
  public boolean run(int from, int to) {
    startSlice();
    boolean stopped = outermost.runSlice(from, to);
    endSlice();
    return stopped;
  }

  /** Must be called before each slice of the driving scan, since a new round may have begun. */
  void startSlice() {
    otherWork = poller.work() - workOfSlices;
    for (int index = 0; index < watches.size(); index++) {
      Watch watch = watches.get(index);
      long version = watch.relations.version();
      if (version != watch.version) {
        watch.version = version;
        watch.forget.run();
      }
    }
  }

  void endSlice() {
    workOfSlices = ownWork();
  }

  /**
   * The work of this interpreter alone. The poller also counts that of the thread's other joins.
   */
  long ownWork() {
    return poller.work() - otherWork;
  }

  /** Has {@code forget} run before a slice whenever a relation that the steps read has changed. */
  void onChange(List<Step> steps, Runnable forget) {
    watches.add(new Watch(new RelationVersions(steps, database), forget));
  }

  /** The access paths that the plan reads, which must be up to date before a run. */
  AccessPath[] accessPaths() {
    return accessPaths.toArray(AccessPath[]::new);
  }

  /** Adds one of the {@link #accessPaths}. */
  void require(AccessPath path) {
    accessPaths.add(path);
  }

  SharedTable sharedTable(Tabulation tabulation) {
    return tables.computeIfAbsent(tabulation, unused -> new SharedTable());
  }

  /** Uses the tables of another thread's interpreter for the same plan. */
  void shareTablesOf(Interpreter other) {
    tables = other.tables;
  }

  LinkedPipeline outermost() {
    return outermost;
  }

  Database database() {
    return database;
  }

  Techniques techniques() {
    return database.techniques();
  }

  TermBuilder termBuilder() {
    return termBuilder;
  }

  int[] registers() {
    return registers;
  }

  boolean isConstant(int register) {
    return plan.constants().containsKey(register);
  }

  /** Copies those of the registers that hold no constants. */
  Projection variablesAmong(List<Integer> sources) {
    return new Projection(sources.filter(it -> !isConstant(it)), registers);
  }

  ExpressionEvaluator evaluator() {
    return evaluator;
  }

  LimitPoller poller() {
    return poller;
  }

  FaultListener faultListener() {
    return faultListener;
  }

  /** Whether undefined arithmetic would now only drop its instance, without a warning. */
  boolean ignoresUndefined() {
    return confirming || !faultListener.wantsWarning();
  }

  /** Whether the fault would now only drop its instance. */
  boolean ignores(ArithmeticFault fault) {
    return faultListener.dropsEveryFault()
        || (fault.kind() == ArithmeticFault.Kind.UNDEFINED && ignoresUndefined());
  }

  /** Reports a fault that does not end the run. */
  void warn(ArithmeticFault fault) {
    if (!speculating) {
      faultListener.add(fault);
    } else if (!ignores(fault)) {
      throw fault;
    }
  }

  boolean isConfirming() {
    return confirming;
  }

  /** Whether the steps that confirm a fault have a solution. */
  boolean confirms(LinkedPipeline steps) {
    boolean outer = confirming;
    confirming = true;
    try {
      return search(steps::run);
    } catch (ArithmeticFault another) {
      // The later fault was itself confirmed, so no step has ruled this instance out.
      return true;
    } finally {
      confirming = outer;
    }
  }

  /**
   * Runs a nested search for one solution, and returns whether there is one. A solution outweighs
   * an error, since it depends on the order of the rows which of the two is met first.
   *
   * @throws ArithmeticFault if there is an error and no solution
   */
  boolean search(BooleanSupplier hasSolution) {
    ArithmeticFault outer = deferredError;
    deferredError = null;
    try {
      boolean found = hasSolution.getAsBoolean();
      endSearch(found);
      return found;
    } finally {
      deferredError = outer;
    }
  }

  /** Ends a search for one solution, and throws its deferred error unless it has found one. */
  void endSearch(boolean found) {
    ArithmeticFault error = deferredError;
    deferredError = null;
    if (error != null && !found) {
      throw error;
    }
  }

  boolean hasDeferredError() {
    return deferredError != null;
  }

  void defer(ArithmeticFault error) {
    deferredError = error;
  }

  boolean isSpeculating() {
    return speculating;
  }

  /** Runs an attempt, which the first fault that might count ends in failure. */
  boolean succeedsWithoutFault(BooleanSupplier attempt) {
    speculating = true;
    try {
      return attempt.getAsBoolean();
    } catch (ArithmeticFault fault) {
      return false;
    } finally {
      speculating = false;
    }
  }

  /**
   * How many faults of nested pipelines were deferred, or ruled out with the help of steps outside
   * them. Another run with the same inputs may confirm such a fault, so no cache may stand in for
   * it.
   */
  long doubts() {
    return doubts;
  }

  void addDoubt() {
    doubts++;
  }
}
