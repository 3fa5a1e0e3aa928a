package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Workers;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.AccessPath;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Insertion;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one plan, round after round, and adds its results to a relation.
 *
 * <p>A join starts in the interpreter, on the calling thread. Its driving scan is cut into slices,
 * the first of one row. The work that the rows so far have needed decides how long the next slice
 * is, when the plan is compiled, whether the other threads take slices too, and whether the rest is
 * a {@link GroupedFiring}.
 *
 * <p>While a join runs, the indexes and the visible rows of every relation stay as they are, so
 * threads read them without locks. What it derives becomes visible in the next round.
 */
public final class Join {
  /** Access paths are updated in parallel if at least two lack more rows than this. */
  private static final int ROWS_WORTH_A_THREAD = 10_000;

  private static final int MAX_FEW_ROWS = 16;

  private final Plan plan;
  private final Database database;
  private final Relation target;
  private final Insertion insertion;
  private final Workers workers;
  private final FaultListener faultListener;
  private final RunSettings settings;
  private final CompiledClassCache classCache;
  private final AccessPath[] accessPaths;
  private final @Nullable Relation drivingRelation;
  private final Step.Window window;
  private final boolean canRunInParallel;
  private final LimitPoller poller;
  private final HeadSink sink;
  private final DrivingLoop loop;
  private final JoinProgress progress = new JoinProgress();
  private final Interpreter interpreter;

  /** One for each thread, once the join has run in parallel. The first is the caller's. */
  private final List<JoinWorker> joinWorkers = new ArrayList<>();

  private PlanExecutor executor;
  private @Nullable Function<Interpreter, PlanExecutor> compiledCode;

  /** Whether the rest of the firing could still become a {@link GroupedFiring}. */
  private boolean mayGroup;

  private boolean isGrouped;

  /** Known once the join has workers. */
  private boolean buildsTerms;

  public Join(
      Plan plan,
      Database database,
      Relation target,
      Workers workers,
      FaultListener faultListener,
      RunSettings settings,
      CompiledClassCache classCache) {
    this.classCache = classCache;
    this.plan = plan;
    this.database = database;
    this.target = target;
    this.insertion = target.newInsertion();
    this.workers = workers;
    this.faultListener = faultListener;
    this.settings = settings;
    this.poller = workers.poller(0);
    this.sink = new HeadSink(target, insertion, poller);
    this.interpreter = new Interpreter(plan, database, poller, faultListener, sink);
    this.executor = interpreter;
    this.accessPaths = interpreter.accessPaths();
    Step.Scan outermost = plan.drivingScan();
    this.drivingRelation = outermost == null ? null : database.relation(outermost.predicate());
    this.loop = new DrivingLoop(plan, database, target, drivingRelation, poller);
    this.window = outermost == null ? Step.Window.ALL : outermost.window();
    this.canRunInParallel = workers.count() > 1 && target.rows().width() > 0;
  }

  public Plan plan() {
    return plan;
  }

  /** The tuples that the last firing touched for each driving row; infinite if it had few rows. */
  public double lastWorkPerRow() {
    return progress.lastWorkPerRow();
  }

  /** How the join has been run, for a profile. */
  public String mode() {
    return progress.work()
        + " tuples touched, "
        + (compiledCode == null ? "interpreted" : "compiled")
        + (isGrouped ? ", group by group" : "")
        + (joinWorkers.size() < 2 ? "" : ", on " + joinWorkers.size() + " threads");
  }

  /**
   * Runs a plan that does not read its relation, and that will not run again. The relation's set of
   * tuples is then not needed for a next round, and may be left incomplete.
   *
   * @param areResultsDistinct whether no two solutions give the same tuple
   */
  public void fireOnlyOnce(boolean areResultsDistinct) {
    if (target.rows().width() > 0) {
      if (areResultsDistinct && target.rows().size() == 0) {
        insertion.assumeDistinct();
      } else {
        mayGroup = drivingRelation != null && !drivingRelation.allowsRemoval();
      }
    }
    fire();
  }

  /**
   * Runs the plan once.
   *
   * @throws ArithmeticFault for a fault that ends the run, such as an overflow
   */
  public void fire() {
    int from = drivingRelation == null ? 0 : ScanLoop.start(drivingRelation, window);
    int to = drivingRelation == null ? 1 : ScanLoop.end(drivingRelation, window);
    progress.startFiring();
    if (from < to && accessPaths.length > 0) {
      updateAccessPaths();
    }
    if (compiledCode == null && from < to && mayRunLong(to - from)) {
      compile();
    }
    while (from < to) {
      if (compiledCode == null && progress.work() >= settings.compileAfter()) {
        compile();
      }
      sink.setBuffered(insertion.prepare(poller));
      loop.prepare(compiledCode == null ? 0 : to - from, accessPaths);
      from = to - from == 1 ? runHere(from, to, to) : runSlice(from, to);
    }
    if (interpreter.hasDeferredError()) {
      interpreter.endSearch(/* found= */ target.size() > 0);
    }
  }

  /**
   * A plan can be compiled only between two driving rows. So one that has none, or only a few, is
   * compiled at its start if it may run long.
   */
  private boolean mayRunLong(int drivingRows) {
    if (drivingRelation == null) {
      return plan.pipeline().nestsRangeLoops() || scansManyRows(plan.pipeline());
    }
    if (progress.hasStarted() || drivingRows > MAX_FEW_ROWS) {
      return false;
    }
    Pipeline whole = plan.pipeline();
    return scansManyRows(
        new Pipeline(whole.steps().drop(plan.drivingIndex() + 1), whole.results()));
  }

  private boolean scansManyRows(Pipeline pipeline) {
    for (Step step : pipeline.steps()) {
      if (step instanceof Step.Scan it
          && it.keys().isEmpty()
          && it.loops()
          && database.relation(it.predicate()).visibleEnd() >= settings.compileAfter()) {
        return true;
      }
      for (Pipeline inner : step.inner()) {
        if (scansManyRows(inner)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Runs some of the rows, in the way that suits the rest, and returns the first that is left. */
  private int runSlice(int from, int to) {
    if (mayGroup && paysToGroup(to - from) && runGrouped(from, to)) {
      return to;
    }
    long minWork = settings.parallelAbove();
    if (canRunInParallel && progress.hasStarted() && progress.workFor(to - from) > minWork) {
      int end =
          (int) Math.min(to, from + progress.parallelLength(insertion.rowsUntilReview(), minWork));
      runInParallel(from, end);
      return end;
    }
    return runHere(from, (int) Math.min(to, (long) from + progress.sliceLength()), to);
  }

  private int runHere(int from, int end, int to) {
    long workBefore = poller.work();
    int sizeBefore = target.rows().size();
    boolean stopped = loop.run(executor, from, end);
    sink.flush();
    progress.record(end - from, poller.work() - workBefore, target.rows().size() - sizeBefore);
    return stopped ? to : end;
  }

  private boolean paysToGroup(int rowsLeft) {
    return database.techniques().forces(StorageTechnique.GROUPED_FIRING)
        ? progress.hasStarted()
        : progress.paysToGroup(rowsLeft, target.rows().size());
  }

  private boolean runGrouped(int from, int to) {
    mayGroup = false;
    GroupedFiring firing = GroupedFiring.of(plan, database, target, from, to, poller);
    if (firing != null) {
      isGrouped = true;
      runOnAllThreads(firing.task(enlist(workers.count())), to - from);
    }
    return isGrouped;
  }

  private void compile() {
    compiledCode =
        JoinCompiler.compile(
            plan,
            database,
            drivingRelation == null ? null : drivingRelation.rows(),
            target,
            classCache,
            settings.methodBytes());
    executor = compiledCode.apply(interpreter);
  }

  private void updateAccessPaths() {
    int large = 0;
    for (AccessPath path : accessPaths) {
      large += path.backlog() > ROWS_WORTH_A_THREAD ? 1 : 0;
    }
    if (large > 1 && workers.count() > 1) {
      AtomicInteger next = new AtomicInteger();
      workers.run(
          worker -> {
            for (int index = next.getAndIncrement();
                index < accessPaths.length;
                index = next.getAndIncrement()) {
              accessPaths[index].update(workers.poller(worker));
            }
          });
    }
    for (AccessPath path : accessPaths) {
      path.update(poller);
    }
  }

  /** The join workers of the first threads, with compiled code. */
  private List<JoinWorker> enlist(int threads) {
    if (compiledCode == null) {
      compile();
    }
    if (joinWorkers.isEmpty()) {
      joinWorkers.add(new JoinWorker(sink, loop, executor));
      buildsTerms = plan.pipeline().buildsTerms();
    }
    while (joinWorkers.size() < threads) {
      LimitPoller own = workers.poller(joinWorkers.size());
      HeadSink ownSink = new HeadSink(target, insertion, own);
      Interpreter fallback = new Interpreter(plan, database, own, faultListener, ownSink);
      joinWorkers.add(
          new JoinWorker(
              ownSink,
              new DrivingLoop(plan, database, target, drivingRelation, own),
              Objects.requireNonNull(compiledCode).apply(fallback)));
    }
    return joinWorkers;
  }

  /** Runs a task that covers so many driving rows. */
  private void runOnAllThreads(IntConsumer task, int rows) {
    long workBefore = workers.work();
    int sizeBefore = target.rows().size();
    if (buildsTerms && canRunInParallel) {
      database.terms().setShared(true);
      database.techniques().used(StorageTechnique.SHARED_TERMS);
    }
    try {
      workers.run(task);
    } finally {
      database.terms().setShared(false);
    }
    progress.record(rows, workers.work() - workBefore, target.rows().size() - sizeBefore);
  }

  private void runInParallel(int from, int to) {
    int threads = workers.count();
    for (JoinWorker worker : enlist(threads)) {
      worker.sink().setBuffered(true);
      worker.loop().prepare(to - from, accessPaths);
    }
    insertion.prepareForThreads();
    int length = Math.max(1, Math.min(progress.sliceLength(), (to - from) / (8 * threads)));
    AtomicInteger next = new AtomicInteger(from);
    runOnAllThreads(
        worker -> {
          JoinWorker own = joinWorkers.get(worker);
          // Slices are long at first, so that threads work on different keys, and shrink, so that
          // the threads end together. Whoever moves the counter owns the rows that it skips, so
          // each row runs once.
          for (int start = next.get(); start < to; start = next.get()) {
            int end = Math.min(to, start + Math.max(length, (to - start) / (4 * threads)));
            if (next.compareAndSet(start, end)) {
              own.loop().run(own.executor(), start, end);
            }
          }
          own.sink().flush();
        },
        to - from);
  }
}
