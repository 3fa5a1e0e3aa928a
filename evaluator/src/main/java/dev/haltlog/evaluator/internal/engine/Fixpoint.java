package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.strata.Stratum;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Semi-naive evaluation of one stratum. A rule has a {@link DeltaRule} for each of its recursive
 * atoms.
 *
 * <p>A fixpoint is made {@link #fresh} or {@link #resumed}, and {@link #complete} then runs it
 * once. Every relation that has waiting rows is in the queue {@link #changed}. So a round touches
 * only those relations and the delta rules that read them, however large the stratum is.
 */
final class Fixpoint {
  /** A relation of this stratum, with the delta rules that read its delta. */
  private static final class StratumRelation {
    final Relation relation;
    final java.util.List<TargetedRule> readers = new ArrayList<>();
    boolean queued;

    StratumRelation(Relation relation) {
      this.relation = relation;
    }

    boolean hasDelta() {
      return relation.oldEnd() < relation.visibleEnd();
    }
  }

  /** A delta rule, with the relation that it adds to. */
  private record TargetedRule(DeltaRule deltaRule, StratumRelation target) {}

  /**
   * A long rule with several recursive atoms. Planning a delta rule for each takes time up to the
   * cube of its length. So it is evaluated naively, with one plan, until that has cost as much.
   */
  private static final class NaiveRule {
    final Clause clause;
    final List<Goal.Positive> recursive;
    final List<StratumRelation> sources;
    final TargetedRule targeted;
    double workLeft;

    NaiveRule(
        Clause clause,
        List<Goal.Positive> recursive,
        List<StratumRelation> sources,
        TargetedRule targeted) {
      this.clause = clause;
      this.recursive = recursive;
      this.sources = sources;
      this.targeted = targeted;
      this.workLeft = planningWork(clause, recursive);
    }
  }

  /** A rule whose delta rules take no more work than this to plan gets them at once. */
  private static final double MAX_EAGER_PLANNING_WORK = 100_000;

  private final EvaluationContext context;
  private final Map<Signature, StratumRelation> relations = new LinkedHashMap<>();

  /** The rules that fire once, before the first round. */
  private final java.util.List<TargetedRule> exitRules = new ArrayList<>();

  private final java.util.List<DeltaRule> deltaRules = new ArrayList<>();
  private final java.util.List<DeferredRule> deferredRules = new ArrayList<>();
  private final java.util.List<NaiveRule> naiveRules = new ArrayList<>();
  private StratumRelation[] changed;
  private int changedCount;

  /** The rule that is firing, or that fired last. */
  private @Nullable DeltaRule firing;

  /** Evaluates the stratum from its facts. */
  static Fixpoint fresh(Stratum stratum, EvaluationContext context) {
    Fixpoint fixpoint = new Fixpoint(stratum, context);
    if (fixpoint.exitRules.size() == stratum.clauses().size()) {
      fixpoint.deltaRules.forEach(DeltaRule::expectOneFiring);
    }
    return fixpoint;
  }

  /**
   * Goes on from an earlier fixpoint, with the facts that were inserted since and what {@code
   * deltaClauses} derive from the insertions into lower strata.
   */
  static Fixpoint resumed(Stratum stratum, List<Clause> deltaClauses, EvaluationContext context) {
    Fixpoint fixpoint = new Fixpoint(stratum, context);
    fixpoint.exitRules.clear();
    for (Clause clause : deltaClauses) {
      DeltaRule deltaRule = new DeltaRule(context, clause, List.empty(), -1);
      fixpoint.deltaRules.add(deltaRule);
      fixpoint.exitRules.add(new TargetedRule(deltaRule, fixpoint.relationOf(deltaRule.head())));
    }
    return fixpoint;
  }

  private Fixpoint(Stratum stratum, EvaluationContext context) {
    this.context = context;
    stratum
        .predicates()
        .forEach(it -> relations.put(it, new StratumRelation(context.database().relation(it))));
    this.changed = new StratumRelation[relations.size()];
    for (Clause clause : stratum.clauses()) {
      if (clause
          .uses()
          .exists(use -> !use.isPositive() && relations.containsKey(use.atom().signature()))) {
        DeferredRule deferred = new DeferredRule(clause, context);
        deferredRules.add(deferred);
        deltaRules.add(deferred.deltaRule());
        continue;
      }
      List<Goal.Positive> recursive = recursiveGoals(clause);
      if (recursive.isEmpty()) {
        exitRules.add(addDeltaRule(clause, recursive, -1));
      } else if (recursive.size() > 1
          && planningWork(clause, recursive) > MAX_EAGER_PLANNING_WORK) {
        List<StratumRelation> sources = recursive.map(it -> relationOf(it.atom())).distinct();
        naiveRules.add(
            new NaiveRule(clause, recursive, sources, addDeltaRule(clause, recursive, -1)));
      } else {
        addDeltaRules(clause, recursive);
      }
    }
  }

  private List<Goal.Positive> recursiveGoals(Clause clause) {
    List<Goal.Positive> reversed = List.empty();
    for (Goal goal : clause.body()) {
      if (goal instanceof Goal.Positive it && relations.containsKey(it.atom().signature())) {
        reversed = reversed.prepend(it);
      }
    }
    return reversed.reverse();
  }

  private static double planningWork(Clause clause, List<Goal.Positive> recursive) {
    return (double) recursive.size() * clause.body().size() * clause.body().size();
  }

  private void addDeltaRules(Clause clause, List<Goal.Positive> recursive) {
    recursive.forEachWithIndex(
        (goal, delta) ->
            relationOf(goal.atom()).readers.add(addDeltaRule(clause, recursive, delta)));
  }

  private TargetedRule addDeltaRule(Clause clause, List<Goal.Positive> recursive, int delta) {
    DeltaRule deltaRule = new DeltaRule(context, clause, recursive, delta);
    deltaRules.add(deltaRule);
    return new TargetedRule(deltaRule, relationOf(deltaRule.head()));
  }

  /** Runs until nothing is new, and leaves every tuple visible. */
  void complete() {
    context.nextStratum();
    relations.values().forEach(this::queue);
    fire(exitRules);
    StratumRelation[] current = new StratumRelation[relations.size()];
    for (int count = 0; changedCount > 0 || fireDeferred(); ) {
      context.nextRound();
      // A relation that had a delta in the last round and gained nothing gets an empty one.
      for (int i = 0; i < count; i++) {
        if (!current[i].queued) {
          current[i].relation.advance(context.poller());
        }
      }
      StratumRelation[] spare = current;
      current = changed;
      count = changedCount;
      changed = spare;
      changedCount = 0;
      for (int i = 0; i < count; i++) {
        current[i].queued = false;
        current[i].relation.advance(context.poller());
      }
      for (int i = 0; i < count; i++) {
        if (current[i].hasDelta()) {
          fire(current[i].readers);
        }
      }
      if (!naiveRules.isEmpty()) {
        fireNaive();
      }
    }
    context.poller().poll();
  }

  boolean hasAddedAtoms(Span rule) {
    return deltaRules.stream().anyMatch(it -> it.derived() > 0 && it.rule().equals(rule));
  }

  void recordProfile() {
    deltaRules.forEach(deltaRule -> context.recordProfile(deltaRule.profile()));
  }

  /**
   * The rule to name when a limit is hit: the one that derived most if the model is too large, and
   * else the one that was firing. It allocates nothing, since the heap may be full.
   */
  @Nullable Span ruleToBlame(boolean tooLarge) {
    DeltaRule blamed = firing;
    if (blamed != null && tooLarge) {
      for (int i = 0; i < deltaRules.size(); i++) {
        blamed = deltaRules.get(i).derived() > blamed.derived() ? deltaRules.get(i) : blamed;
      }
    }
    return blamed == null ? null : blamed.rule();
  }

  private void fire(java.util.List<TargetedRule> rules) {
    for (int i = 0; i < rules.size(); i++) {
      TargetedRule targeted = rules.get(i);
      firing = targeted.deltaRule;
      context.poller().countWork();
      if (targeted.deltaRule.fire()) {
        queue(targeted.target);
      }
    }
  }

  /**
   * Fires the naive rules. This comes last in a round, so that the delta rules which replace one
   * start with the next round's delta.
   */
  private void fireNaive() {
    for (Iterator<NaiveRule> rules = naiveRules.iterator(); rules.hasNext(); ) {
      NaiveRule rule = rules.next();
      long before = context.poller().work();
      if (rule.sources.exists(StratumRelation::hasDelta)) {
        fire(java.util.List.of(rule.targeted));
      }
      rule.workLeft -= rule.sources.size() + context.poller().work() - before;
      if (rule.workLeft < 0) {
        rules.remove();
        addDeltaRules(rule.clause, rule.recursive);
      }
    }
  }

  /**
   * Fires the deferred rules in order, which is that of the original strata, until one derives
   * something. Returns whether one did.
   */
  private boolean fireDeferred() {
    for (int i = 0; i < deferredRules.size() && changedCount == 0; i++) {
      DeltaRule deltaRule = deferredRules.get(i).deltaRule();
      if (deferredRules.get(i).releaseDemand()) {
        fire(java.util.List.of(new TargetedRule(deltaRule, relationOf(deltaRule.head()))));
      }
    }
    return changedCount > 0;
  }

  private void queue(StratumRelation grown) {
    if (!grown.queued) {
      grown.queued = true;
      changed[changedCount++] = grown;
    }
  }

  private StratumRelation relationOf(Atom atom) {
    return Objects.requireNonNull(relations.get(atom.signature()));
  }
}
