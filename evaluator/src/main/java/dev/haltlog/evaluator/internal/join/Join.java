package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Workers;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.InsertBuffer;
import dev.haltlog.evaluator.internal.storage.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plan that adds its results to a relation.
 *
 * <p>The outermost loop is cut into slices. They start at one row, and the work that they turn out
 * to need decides how long the next ones are, when the plan is compiled, and whether the other
 * threads take slices too. A plan that builds terms stays on one thread.
 */
public final class Join {
  private static final int WORK_PER_SLICE = 8192;
  private static final int ROWS_WORTH_A_THREAD = 10_000;

  private final Plan plan;
  private final Database database;
  private final Relation target;
  private final Workers workers;
  private final FaultListener warnings;
  private final RunSettings settings;
  private final CompiledClassCache kernels;
  private final Index[] indexes;
  private final @Nullable Relation driver;
  private final Step.Window window;
  private final boolean canShare;
  private final LimitPoller poller;
  private final Interpreter interpreter;
  private final List<Share> shares = new ArrayList<>();
  private PlanExecutor executor;
  private @Nullable Function<Interpreter, PlanExecutor> compiled;
  private long work;
  private long rowsDone;

  /** One thread's part of a shared firing. */
  private record Share(InsertBuffer batch, PlanExecutor executor) {}

  public Join(
      Plan plan,
      Database database,
      Relation target,
      Workers workers,
      FaultListener warnings,
      RunSettings settings,
      CompiledClassCache kernels) {
    this.kernels = kernels;
    this.plan = plan;
    this.database = database;
    this.target = target;
    this.workers = workers;
    this.warnings = warnings;
    this.settings = settings;
    this.poller = workers.poller(0);
    this.interpreter = new Interpreter(plan, database, poller, warnings, this::derive);
    this.executor = interpreter;
    this.indexes = interpreter.indexes();
    Step.Scan outermost =
        plan.driver() < 0 ? null : (Step.Scan) plan.query().steps().get(plan.driver());
    this.driver = outermost == null ? null : database.relation(outermost.predicate());
    this.window = outermost == null ? Step.Window.ALL : outermost.window();
    this.canShare = workers.count() > 1 && target.isShareable() && !plan.query().buildsTerms();
  }

  public Plan plan() {
    return plan;
  }

  /** How it has been run, for a profile. */
  public String mode() {
    return work
        + " tuples touched, "
        + (compiled == null ? "interpreted" : "compiled")
        + (shares.isEmpty() ? "" : ", on " + shares.size() + " threads");
  }

  /**
   * Runs the plan once.
   *
   * @throws ArithmeticFault for one that is worse than undefined
   */
  public void fire() {
    int from = driver == null ? 0 : ScanLoop.start(driver, window);
    int to = driver == null ? 1 : ScanLoop.end(driver, window);
    if (from < to && indexes.length > 0) {
      updateIndexes();
    }
    if (driver == null && compiled == null && plan.query().isWide()) {
      compile();
    }
    while (from < to) {
      if (compiled == null && work >= settings.compileAfter()) {
        compile();
      }
      int length = to - from == 1 ? 1 : sliceLength();
      if (canShare
          && (to - from) * (work + 1.0) / (rowsDone + 1) > settings.parallelAbove()
          && to - from > 1
          && rowsDone > 0) {
        share(from, to);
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

  private int sliceLength() {
    return (int) Math.max(1, Math.min(2 * rowsDone, WORK_PER_SLICE * rowsDone / (work + 1)));
  }

  private void compile() {
    compiled =
        JoinCompiler.compile(
            plan,
            database,
            driver == null ? null : driver.rows(),
            target,
            kernels,
            settings.methodBytes());
    executor = compiled.apply(interpreter);
  }

  private boolean derive(int[] tuple) {
    if (target.add(tuple)) {
      poller.countAtoms(1);
    }
    return tuple.length == 0;
  }

  private void updateIndexes() {
    int large = 0;
    for (Index index : indexes) {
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
    for (Index index : indexes) {
      index.update(poller);
    }
  }

  private void share(int from, int to) {
    if (compiled == null) {
      compile();
    }
    while (shares.size() < workers.count()) {
      LimitPoller own = workers.poller(shares.size());
      InsertBuffer batch = target.batch(own);
      Sink sink =
          tuple -> {
            batch.add(tuple);
            return false;
          };
      shares.add(
          new Share(
              batch,
              Objects.requireNonNull(compiled)
                  .apply(new Interpreter(plan, database, own, warnings, sink))));
    }
    int length =
        (int)
            Math.max(
                1,
                Math.min(
                    WORK_PER_SLICE * (rowsDone + 1) / (work + 1),
                    (to - from) / (8L * shares.size())));
    long before = workers.work();
    AtomicInteger next = new AtomicInteger(from);
    workers.run(
        worker -> {
          Share share = shares.get(worker);
          // Long slices first, so that threads work on different keys, and short ones to end
          // together.
          for (int start = next.get(); start < to; start = next.get()) {
            int end = Math.min(to, start + Math.max(length, (to - start) / (4 * shares.size())));
            if (next.compareAndSet(start, end)) {
              share.executor.run(start, end);
            }
          }
          share.batch.flush();
        });
    work += workers.work() - before;
    rowsDone += to - from;
  }
}
