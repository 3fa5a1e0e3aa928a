package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.join.Join;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A clause in which one recursive atom reads only the last round's new tuples. */
final class DeltaRule {
  /** A version is planned again once a relation that it reads has grown by this factor. */
  private static final int GROWTH_BEFORE_REPLANNING = 4;

  private final EvaluationContext run;
  private final Clause clause;
  private final Relation target;
  private final List<Goal.Positive> recursive;
  private final int delta;

  /** The recursive relations whose size can change the best order. */
  private final Relation[] growing;

  private final long[] replanAt;
  private @Nullable Join join;
  private long derived;
  private long nanos;

  /** {@code delta} is an index into {@code recursive}, or -1 if every atom reads all rows. */
  DeltaRule(EvaluationContext run, Clause clause, List<Goal.Positive> recursive, int delta) {
    this.run = run;
    this.clause = clause;
    this.target = run.database().relation(head().signature());
    this.recursive = recursive;
    this.delta = delta;
    this.growing =
        (delta < 0 || clause.body().count(Goal.Positive.class::isInstance) > 2
                ? recursive
                : recursive.removeAt(delta))
            .map(it -> run.database().relation(it.atom().signature()))
            .distinct()
            .toJavaArray(Relation[]::new);
    this.replanAt = new long[growing.length];
  }

  Span rule() {
    return clause.span();
  }

  Atom head() {
    return ((Head.Atomic) clause.head()).atom();
  }

  long derived() {
    return derived;
  }

  /** Returns whether it derived anything new. */
  boolean fire() {
    boolean stale = false;
    for (int i = 0; i < growing.length; i++) {
      if (growing[i].visibleEnd() == 0) {
        return false;
      }
      stale |= growing[i].visibleEnd() > replanAt[i];
    }
    int before = target.rows().size();
    long start = run.isProfiled() ? System.nanoTime() : 0;
    try {
      (join == null || stale ? replan() : join).fire();
    } catch (ArithmeticFault fault) {
      throw EvaluationContext.failure(fault, clause);
    } finally {
      derived += target.rows().size() - before;
      nanos += run.isProfiled() ? System.nanoTime() - start : 0;
    }
    return target.rows().size() > before;
  }

  RunSettings.RuleProfile cost() {
    return new RunSettings.RuleProfile(
        clause.span(),
        nanos,
        derived,
        join == null ? "" : join.plan().text(run.helpers()) + " (" + join.mode() + ")\n");
  }

  /** If the order stays the same, so does the compiled code. */
  private Join replan() {
    Arrays.setAll(replanAt, i -> (growing[i].visibleEnd() + 4L) * GROWTH_BEFORE_REPLANNING);
    Plan plan = run.plan(clause, head().arguments(), this::window);
    if (join == null || !join.plan().equals(plan)) {
      join = run.join(clause, plan, target);
    }
    return join;
  }

  /** Atoms before the delta read old tuples only, so that no match is found by two versions. */
  private Window window(Goal goal) {
    int index = goal instanceof Goal.Positive match ? recursive.indexOf(match) : -1;
    if (index < 0 || index > delta) {
      return Window.ALL;
    }
    return index == delta ? Window.DELTA : Window.OLD;
  }
}
