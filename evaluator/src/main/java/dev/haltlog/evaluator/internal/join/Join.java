package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Workers;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.AccessPath;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.InsertBuffer;
import dev.haltlog.evaluator.internal.storage.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one plan, round after round, and adds its results to a relation.
 *
 * <p>A join starts in the interpreter, on the calling thread. Its driving scan is cut into slices,
 * the first of one row. The work that the rows so far have needed decides how long the next slice
 * is, when the plan is compiled, and whether the other threads take slices too. A plan that builds
 * terms stays on one thread.
 *
 * <p>While a join runs, the indexes and the visible rows of every relation stay as they are, so
 * threads read them without locks. What it derives becomes visible in the next round.
 */
public final class Join {
  private static final int WORK_PER_SLICE = 8192;

  /** Indexes are updated in parallel if at least two lack more rows than this. */
  private static final int ROWS_WORTH_A_THREAD = 10_000;

  private final Plan plan;
  private final Database database;
  private final Relation target;
  private final Workers workers;
  private final FaultListener faultListener;
  private final RunSettings settings;
  private final CompiledClassCache classCache;
  private final AccessPath[] indexes;
  private final @Nullable Relation drivingRelation;
  private final Step.Window window;
  private final boolean canRunInParallel;
  private final LimitPoller poller;
  private final Interpreter interpreter;
  private final List<WorkerState> workerStates = new ArrayList<>();
  private PlanExecutor executor;
  private @Nullable Function<Interpreter, PlanExecutor> compiledCode;

  /** The tuples touched in all firings so far. */
  private long work;

  /** The driving rows of all firings so far. */
  private long rowsDone;

  /** What one thread needs to take part in a parallel firing. */
  private record WorkerState(InsertBuffer buffer, PlanExecutor executor) {}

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
    this.workers = workers;
    this.faultListener = faultListener;
    this.settings = settings;
    this.poller = workers.poller(0);
    this.interpreter = new Interpreter(plan, database, poller, faultListener, this::derive);
    this.executor = interpreter;
    this.indexes = interpreter.accessPaths();
    Step.Scan outermost = plan.drivingScan();
    this.drivingRelation = outermost == null ? null : database.relation(outermost.predicate());
    this.window = outermost == null ? Step.Window.ALL : outermost.window();
    this.canRunInParallel =
        workers.count() > 1 && target.allowsParallelInserts() && !plan.pipeline().buildsTerms();
  }

  public Plan plan() {
    return plan;
  }

  /** How the join has been run, for a profile. */
  public String mode() {
    return work
        + " tuples touched, "
        + (compiledCode == null ? "interpreted" : "compiled")
        + (workerStates.isEmpty() ? "" : ", on " + workerStates.size() + " threads");
  }

  /**
   * Runs the plan once.
   *
   * @throws ArithmeticFault for a fault that ends the run, such as an overflow
   */
  public void fire() {
    int from = drivingRelation == null ? 0 : ScanLoop.start(drivingRelation, window);
    int to = drivingRelation == null ? 1 : ScanLoop.end(drivingRelation, window);
    if (from < to && indexes.length > 0) {
      updateIndexes();
    }
    if (drivingRelation == null && compiledCode == null && plan.pipeline().nestsRangeLoops()) {
      compile();
    }
    while (from < to) {
      if (compiledCode == null && work >= settings.compileAfter()) {
        compile();
      }
      int length = to - from == 1 ? 1 : sliceLength();
      if (canRunInParallel
          && (to - from) * (work + 1.0) / (rowsDone + 1) > settings.parallelAbove()
          && to - from > 1
          && rowsDone > 0) {
        runInParallel(from, to);
        return;
      }
      int end = (int) Math.min(to, (long) from + length);
      long before = poller.work();
      boolean stopped = executor.run(from, end);
      work += poller.work() - before;
      rowsDone += end - from;
      from = stopped ? to : end;
    }
  }

  /**
   * The rows that should take {@link #WORK_PER_SLICE}, but no more than twice those that the
   * estimate rests on.
   */
  private int sliceLength() {
    return (int) Math.max(1, Math.min(2 * rowsDone, WORK_PER_SLICE * rowsDone / (work + 1)));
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

  /** The sink on the calling thread. A head without arguments needs only one solution. */
  private boolean derive(int[] tuple) {
    if (target.add(tuple)) {
      poller.countAtoms(1);
    }
    return tuple.length == 0;
  }

  private void updateIndexes() {
    int large = 0;
    for (AccessPath index : indexes) {
      large += index.backlog() > ROWS_WORTH_A_THREAD ? 1 : 0;
    }
    if (large > 1 && workers.count() > 1) {
      AtomicInteger next = new AtomicInteger();
      workers.run(
          worker -> {
            for (int index = next.getAndIncrement();
                index < indexes.length;
                index = next.getAndIncrement()) {
              indexes[index].update(workers.poller(worker));
            }
          });
    }
    for (AccessPath index : indexes) {
      index.update(poller);
    }
  }

  private void runInParallel(int from, int to) {
    if (compiledCode == null) {
      compile();
    }
    while (workerStates.size() < workers.count()) {
      LimitPoller own = workers.poller(workerStates.size());
      InsertBuffer buffer = target.newInsertBuffer(own);
      Sink sink =
          tuple -> {
            buffer.add(tuple);
            return false;
          };
      workerStates.add(
          new WorkerState(
              buffer,
              Objects.requireNonNull(compiledCode)
                  .apply(new Interpreter(plan, database, own, faultListener, sink))));
    }
    int length =
        (int)
            Math.max(
                1,
                Math.min(
                    WORK_PER_SLICE * (rowsDone + 1) / (work + 1),
                    (to - from) / (8L * workerStates.size())));
    long before = workers.work();
    AtomicInteger next = new AtomicInteger(from);
    workers.run(
        worker -> {
          WorkerState state = workerStates.get(worker);
          // Slices are long at first, so that threads work on different keys, and shrink, so that
          // the threads end together. Whoever moves the counter owns the rows that it skips, so
          // each row runs once.
          for (int start = next.get(); start < to; start = next.get()) {
            int end =
                Math.min(to, start + Math.max(length, (to - start) / (4 * workerStates.size())));
            if (next.compareAndSet(start, end)) {
              state.executor.run(start, end);
            }
          }
          state.buffer.flush();
        });
    work += workers.work() - before;
    rowsDone += to - from;
  }
}
