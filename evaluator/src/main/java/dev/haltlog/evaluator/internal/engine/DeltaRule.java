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

/**
 * A rule in which one recursive atom reads only the delta, the rows that the last round derived. A
 * rule that is evaluated whole is a delta rule with no such atom.
 *
 * <p>It is planned when it first fires, and again whenever the relations that it reads have grown
 * enough to change the best order, unless its plan is cheap. It lives as long as its {@link
 * Fixpoint}.
 */
final class DeltaRule {
  /** The rule is planned again once a relation that it reads has grown by this factor. */
  private static final int GROWTH_BEFORE_REPLANNING = 4;

  /**
   * A plan that touches no more than this many tuples for each row of its delta is kept, since a
   * new one could save little, and would need new indexes and code.
   */
  private static final int MAX_CHEAP_WORK_PER_ROW = 16;

  private final EvaluationContext context;
  private final Clause clause;
  private final Atom head;
  private final Relation target;
  private final List<Goal.Positive> recursive;
  private final int delta;

  /** The recursive relations whose size can change the best order. */
  private final Relation[] growing;

  /** For each of the growing relations, the size beyond which the rule is planned again. */
  private final long[] replanAt;

  /** The sizes of the growing relations at the last firing. */
  private final int[] lastSizes;

  private @Nullable Join join;
  private boolean firesOnlyOnce;
  private long derived;
  private long nanos;

  /** {@code delta} is an index into {@code recursive}, or -1 if every atom reads all rows. */
  DeltaRule(EvaluationContext context, Clause clause, List<Goal.Positive> recursive, int delta) {
    if (!(clause.head() instanceof Head.Atomic atomic)) {
      throw new IllegalArgumentException("a stratum holds only ordinary rules: " + clause);
    }
    this.head = atomic.atom();
    this.context = context;
    this.clause = clause;
    this.target = context.database().relation(head.signature());
    this.recursive = recursive;
    this.delta = delta;
    this.growing =
        (delta < 0 || clause.body().count(Goal.Positive.class::isInstance) > 2
                ? recursive
                : recursive.removeAt(delta))
            .map(it -> context.database().relation(it.atom().signature()))
            .distinct()
            .toJavaArray(Relation[]::new);
    this.replanAt = new long[growing.length];
    this.lastSizes = new int[growing.length];
  }

  Span rule() {
    return clause.span();
  }

  Atom head() {
    return head;
  }

  long derived() {
    return derived;
  }

  /** Declares that the stratum has no recursion, so that no later round needs the head's set. */
  void expectOneFiring() {
    firesOnlyOnce = true;
  }

  /** Evaluates the rule once, and returns whether it derived anything new. */
  boolean fire() {
    boolean stale = false;
    boolean hasJumped = false;
    for (int i = 0; i < growing.length; i++) {
      if (growing[i].visibleEnd() == 0) {
        return false;
      }
      stale |= growing[i].visibleEnd() > replanAt[i];
      hasJumped |= growing[i].visibleEnd() / 2 > lastSizes[i];
      lastSizes[i] = growing[i].visibleEnd();
    }
    if (stale && !hasJumped && join != null && join.lastWorkPerRow() <= MAX_CHEAP_WORK_PER_ROW) {
      stale = false;
    }
    int before = target.rows().size();
    long start = context.isProfiled() ? System.nanoTime() : 0;
    try {
      if (firesOnlyOnce) {
        replan().fireOnlyOnce(before == 0 && DistinctHeads.holdsOf(head, clause.body()));
      } else {
        (join == null || stale ? replan() : join).fire();
      }
    } catch (ArithmeticFault fault) {
      throw EvaluationContext.failure(fault, clause);
    } finally {
      derived += target.rows().size() - before;
      nanos += context.isProfiled() ? System.nanoTime() - start : 0;
    }
    return target.rows().size() > before;
  }

  RunSettings.RuleProfile profile() {
    return new RunSettings.RuleProfile(
        clause.span(),
        nanos,
        derived,
        join == null ? "" : join.plan().text(context.helpers()) + " (" + join.mode() + ")\n");
  }

  /**
   * Plans for the present sizes. If that gives the same plan, the join and its compiled code are
   * kept.
   */
  private Join replan() {
    Arrays.setAll(replanAt, i -> (growing[i].visibleEnd() + 4L) * GROWTH_BEFORE_REPLANNING);
    Plan plan = context.plan(clause, head.arguments(), this::window);
    if (join == null || !join.plan().equals(plan)) {
      join = context.join(clause, plan, target);
    }
    return join;
  }

  /**
   * The recursive atoms before the delta read only old rows, so that no two delta rules find the
   * same solution.
   */
  private Window window(Goal goal) {
    int index = goal instanceof Goal.Positive match ? recursive.indexOf(match) : -1;
    if (index < 0 || index > delta) {
      return Window.ALL;
    }
    return index == delta ? Window.DELTA : Window.OLD;
  }
}
