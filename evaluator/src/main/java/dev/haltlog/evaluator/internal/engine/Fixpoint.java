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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Semi-naive evaluation of one stratum. A rule has a {@link DeltaRule} for each of its recursive
 * atoms. A round touches only the relations that have changed, and the versions that read them.
 */
final class Fixpoint {
  /** A relation of this stratum. */
  private static final class Member {
    final Relation relation;
    final java.util.List<Edge> readers = new ArrayList<>();
    boolean queued;

    Member(Relation relation) {
      this.relation = relation;
    }

    boolean hasDelta() {
      return relation.oldEnd() < relation.visibleEnd();
    }
  }

  /** A version, with the relation that it adds to. */
  private record Edge(DeltaRule deltaRule, Member target) {}

  /**
   * A long rule with several recursive atoms. Planning a version for each takes up to the cube of
   * its length, so it is evaluated naively, with one plan, until that has cost as much.
   */
  private static final class Naive {
    final Clause clause;
    final List<Goal.Positive> recursive;
    final List<Member> sources;
    final Edge edge;
    double workLeft;

    Naive(Clause clause, List<Goal.Positive> recursive, List<Member> sources, Edge edge) {
      this.clause = clause;
      this.recursive = recursive;
      this.sources = sources;
      this.edge = edge;
      this.workLeft = planningWork(clause, recursive);
    }
  }

  /** In tuples touched. A rule whose versions take no more than this to plan gets them at once. */
  private static final double ORDINARY_PLANNING_WORK = 100_000;

  private final EvaluationContext run;
  private final java.util.Map<Signature, Member> members = new java.util.LinkedHashMap<>();
  private final java.util.List<Edge> bases = new ArrayList<>();
  private final java.util.List<DeltaRule> deltaRules = new ArrayList<>();
  private final java.util.List<DeferredRule> gates = new ArrayList<>();
  private final java.util.List<Naive> naive = new ArrayList<>();
  private Member[] changed;
  private int changedCount;
  private @Nullable DeltaRule firing;

  /** Starts from the relations' facts. */
  static Fixpoint fresh(Stratum stratum, EvaluationContext run) {
    return new Fixpoint(stratum, run);
  }

  /**
   * Goes on from a fixpoint, with the rows that are waiting and those that {@code starts} derive.
   */
  static Fixpoint resumed(Stratum stratum, List<Clause> starts, EvaluationContext run) {
    Fixpoint fixpoint = new Fixpoint(stratum, run);
    fixpoint.bases.clear();
    for (Clause start : starts) {
      DeltaRule deltaRule = new DeltaRule(run, start, List.empty(), -1);
      fixpoint.deltaRules.add(deltaRule);
      fixpoint.bases.add(new Edge(deltaRule, fixpoint.member(deltaRule.head())));
    }
    return fixpoint;
  }

  private Fixpoint(Stratum stratum, EvaluationContext run) {
    this.run = run;
    stratum.predicates().forEach(it -> members.put(it, new Member(run.database().relation(it))));
    this.changed = new Member[members.size()];
    for (Clause clause : stratum.clauses()) {
      if (clause
          .uses()
          .exists(use -> !use.isPositive() && members.containsKey(use.atom().signature()))) {
        DeferredRule gate = new DeferredRule(clause, run);
        gates.add(gate);
        deltaRules.add(gate.deltaRule());
        continue;
      }
      List<Goal.Positive> recursive =
          clause
              .body()
              .filter(
                  goal ->
                      goal instanceof Goal.Positive it
                          && members.containsKey(it.atom().signature()))
              .map(Goal.Positive.class::cast);
      if (recursive.isEmpty()) {
        bases.add(addDeltaRule(clause, recursive, -1));
      } else if (recursive.size() > 1 && planningWork(clause, recursive) > ORDINARY_PLANNING_WORK) {
        List<Member> sources = recursive.map(it -> member(it.atom())).distinct();
        naive.add(new Naive(clause, recursive, sources, addDeltaRule(clause, recursive, -1)));
      } else {
        addDeltaRules(clause, recursive);
      }
    }
  }

  private static double planningWork(Clause clause, List<Goal.Positive> recursive) {
    return (double) recursive.size() * clause.body().size() * clause.body().size();
  }

  private void addDeltaRules(Clause clause, List<Goal.Positive> recursive) {
    recursive.forEachWithIndex(
        (goal, delta) -> member(goal.atom()).readers.add(addDeltaRule(clause, recursive, delta)));
  }

  private Edge addDeltaRule(Clause clause, List<Goal.Positive> recursive, int delta) {
    DeltaRule deltaRule = new DeltaRule(run, clause, recursive, delta);
    deltaRules.add(deltaRule);
    return new Edge(deltaRule, member(deltaRule.head()));
  }

  /** Runs until nothing is new, and leaves every tuple visible. */
  void complete() {
    run.nextStratum();
    members.values().forEach(this::queue);
    fire(bases);
    Member[] current = new Member[members.size()];
    for (int count = 0; changedCount > 0 || passGate(); ) {
      run.nextRound();
      for (int i = 0; i < count; i++) {
        if (!current[i].queued) {
          current[i].relation.advance(run.poller());
        }
      }
      Member[] spare = current;
      current = changed;
      count = changedCount;
      changed = spare;
      changedCount = 0;
      for (int i = 0; i < count; i++) {
        current[i].queued = false;
        current[i].relation.advance(run.poller());
      }
      for (int i = 0; i < count; i++) {
        if (current[i].hasDelta()) {
          fire(current[i].readers);
        }
      }
      if (!naive.isEmpty()) {
        fireNaive();
      }
    }
    run.poller().poll();
  }

  boolean hasAddedAtoms(Span rule) {
    return deltaRules.stream().anyMatch(it -> it.derived() > 0 && it.rule().equals(rule));
  }

  void account() {
    deltaRules.forEach(deltaRule -> run.account(deltaRule.cost()));
  }

  /**
   * The rule to name when a limit is hit: the most fertile if the model is too large, else the one
   * at work.
   */
  @Nullable Span ruleToBlame(boolean tooLarge) {
    DeltaRule ruleToBlame = firing;
    if (ruleToBlame != null && tooLarge) {
      for (int i = 0; i < deltaRules.size(); i++) {
        ruleToBlame =
            deltaRules.get(i).derived() > ruleToBlame.derived() ? deltaRules.get(i) : ruleToBlame;
      }
    }
    return ruleToBlame == null ? null : ruleToBlame.rule();
  }

  private void fire(java.util.List<Edge> edges) {
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      firing = edge.deltaRule;
      run.poller().countWork();
      if (edge.deltaRule.fire()) {
        queue(edge.target);
      }
    }
  }

  /** Comes last in a round, so that versions made here start with the next round's delta. */
  private void fireNaive() {
    for (Iterator<Naive> rules = naive.iterator(); rules.hasNext(); ) {
      Naive rule = rules.next();
      long before = run.poller().work();
      if (rule.sources.exists(Member::hasDelta)) {
        fire(java.util.List.of(rule.edge));
      }
      rule.workLeft -= rule.sources.size() + run.poller().work() - before;
      if (rule.workLeft < 0) {
        rules.remove();
        addDeltaRules(rule.clause, rule.recursive);
      }
    }
  }

  /** Opens the gates in order, until one lets something through. */
  private boolean passGate() {
    for (int i = 0; i < gates.size() && changedCount == 0; i++) {
      DeltaRule deltaRule = gates.get(i).deltaRule();
      if (gates.get(i).open()) {
        fire(java.util.List.of(new Edge(deltaRule, member(deltaRule.head()))));
      }
    }
    return changedCount > 0;
  }

  private void queue(Member member) {
    if (!member.queued) {
      member.queued = true;
      changed[changedCount++] = member;
    }
  }

  private Member member(Atom atom) {
    return Objects.requireNonNull(members.get(atom.signature()));
  }
}
