package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.plan.Tabulation;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's way to the table of a step that has a {@link Tabulation}. */
final class TableAccess {
  /** A run with less work than this would gain nothing from the table. */
  private static final int MIN_WORK_WORTH_A_SEARCH = 24;

  /** The work after which the thread reports to the {@link SharedTable}, which takes a lock. */
  private static final int WORK_BETWEEN_REPORTS = 1024;

  /** The work that a forced step claims to have done. */
  private static final int FORCED_WORK = 1 << 20;

  private final Tabulation tabulation;
  private final Interpreter interpreter;
  private final TableBuilder builder;
  private final RangeSearch search;
  private final @Nullable BooleanSupplier prelude;
  private final RelationVersions relations;
  private final boolean isForced;
  private @Nullable SortedTable table;
  private @Nullable SharedTable shared;
  private long unreported;

  /** The function is that of the step's aggregate, or null if the step wants rows. */
  TableAccess(
      Tabulation tabulation, @Nullable AggregateFunction function, Interpreter interpreter) {
    this.tabulation = tabulation;
    this.interpreter = interpreter;
    this.builder = new TableBuilder(tabulation, function, interpreter);
    this.prelude =
        tabulation.prelude().steps().isEmpty()
            ? null
            : LinkedPipeline.existenceOf(tabulation.prelude(), interpreter)::run;
    this.search = new RangeSearch(tabulation.keys(), tabulation.ranges(), interpreter);
    this.relations = new RelationVersions(tabulation.steps(), interpreter.database());
    this.isForced = interpreter.techniques().forces(PlanTechnique.TABULATION);
    interpreter.onChange(tabulation.steps(), () -> table = null);
  }

  static @Nullable TableAccess of(Step.Nesting step, Interpreter interpreter) {
    Tabulation tabulation = step.tabulation();
    AggregateFunction function = step instanceof Step.Aggregate it ? it.function() : null;
    return tabulation == null ? null : new TableAccess(tabulation, function, interpreter);
  }

  /**
   * Searches the table for the present inputs, and returns it. Returns null if the step must run
   * its pipeline: there is no table yet, or a comparison may have a fault.
   */
  @Nullable SortedTable open() {
    if (isForced && table == null) {
      charge(FORCED_WORK);
    }
    SortedTable known = table;
    if (known == null || (prelude != null && !interpreter.succeedsWithoutFault(prelude))) {
      return null;
    }
    if (search.prepare()) {
      search.locate(known.run());
    }
    return search.isExact() ? known : null;
  }

  /** Whether the table holds the results of the pipeline, and not just an operand of them. */
  boolean holdsResults() {
    return tabulation.weight() == null;
  }

  /** The search that {@link #open} has started. */
  RangeSearch search() {
    return search;
  }

  /** Takes note of the work of one run of the pipeline. */
  void charge(long work) {
    if (table != null || work < MIN_WORK_WORTH_A_SEARCH || interpreter.isConfirming()) {
      return;
    }
    unreported += work;
    if (unreported >= WORK_BETWEEN_REPORTS) {
      if (shared == null) {
        shared = interpreter.sharedTable(tabulation);
      }
      table = shared.after(unreported, relations, builder::build);
      unreported = 0;
      if (table != null) {
        interpreter.techniques().used(PlanTechnique.TABULATION);
      }
    }
  }
}
