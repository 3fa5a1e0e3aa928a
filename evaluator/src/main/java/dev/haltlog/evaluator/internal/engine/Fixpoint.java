package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.core.Head;
import dev.haltlog.analysis.internal.strata.Stratum;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Semi-naive evaluation of one stratum. A rule has a version for each of its recursive atoms, in
 * which that atom reads only the last round's new tuples. A round touches only the relations that
 * have changed and the versions that read them.
 */
final class Fixpoint {
  /** A version is planned again once a relation that it reads has grown by this factor. */
  private static final int GROWTH_BEFORE_REPLANNING = 4;

  /** A relation of this stratum. */
  private static final class Member {
    final Relation relation;
    final java.util.List<Version> readers = new ArrayList<>();
    boolean queued;

    Member(Relation relation) {
      this.relation = relation;
    }
  }

  private final Run run;
  private final java.util.Map<Signature, Member> members = new java.util.LinkedHashMap<>();
  private final java.util.List<Version> versions = new ArrayList<>();
  private java.util.List<Member> changed = new ArrayList<>();
  private @Nullable Version firing;

  Fixpoint(Stratum stratum, Run run) {
    this.run = run;
    stratum.predicates().forEach(it -> members.put(it, new Member(run.database().relation(it))));
    for (Clause clause : stratum.clauses()) {
      List<Goal.Match> recursive =
          clause
              .body()
              .filter(
                  goal ->
                      goal instanceof Goal.Match it && members.containsKey(it.atom().signature()))
              .map(Goal.Match.class::cast);
      if (recursive.isEmpty()) {
        versions.add(new Version(clause, recursive, -1));
      }
      for (int delta = 0; delta < recursive.size(); delta++) {
        Version version = new Version(clause, recursive, delta);
        versions.add(version);
        member(recursive.get(delta).atom()).readers.add(version);
      }
    }
  }

  /** Runs until nothing is new, and leaves every tuple visible. */
  void complete() {
    members.values().forEach(this::queue);
    versions.stream().filter(version -> version.delta < 0).forEach(Version::fire);
    java.util.List<Member> current = new ArrayList<>();
    while (!changed.isEmpty()) {
      java.util.List<Member> finished = current;
      current = changed;
      for (Member member : finished) {
        if (!member.queued) {
          member.relation.advance();
        }
      }
      finished.clear();
      changed = finished;
      for (Member member : current) {
        member.queued = false;
        member.relation.advance();
      }
      for (Member member : current) {
        if (member.relation.oldEnd() < member.relation.visibleEnd()) {
          member.readers.forEach(Version::fire);
        }
      }
    }
  }

  /**
   * The rule to name when a limit is hit: the one at work if time ran out, else the most fertile.
   */
  @Nullable Span culprit(Halt.Cause cause) {
    Version culprit = firing;
    if (culprit != null && (cause == Halt.Cause.ATOMS || cause == Halt.Cause.MEMORY)) {
      for (int i = 0; i < versions.size(); i++) {
        culprit = versions.get(i).derived > culprit.derived ? versions.get(i) : culprit;
      }
    }
    return culprit == null ? null : culprit.clause.span();
  }

  private void queue(Member member) {
    if (!member.queued) {
      member.queued = true;
      changed.add(member);
    }
  }

  private Member member(Atom atom) {
    return Objects.requireNonNull(members.get(atom.signature()));
  }

  /** A clause, with the recursive atom that reads the delta; -1 if it has none. */
  private final class Version {
    private final Clause clause;
    private final Atom head;
    private final Member target;
    private final List<Goal.Match> recursive;
    private final int delta;

    /** The recursive relations whose size can change the best order. */
    private final Relation[] growing;

    private final long[] replanAt;
    private @Nullable Runnable plan;
    private long derived;

    Version(Clause clause, List<Goal.Match> recursive, int delta) {
      this.clause = clause;
      this.head = ((Head.Derive) clause.head()).atom();
      this.target = member(head);
      this.recursive = recursive;
      this.delta = delta;
      List<Goal.Match> others = delta < 0 ? recursive : recursive.removeAt(delta);
      this.growing =
          others.map(it -> member(it.atom()).relation).distinct().toJavaArray(Relation[]::new);
      this.replanAt = new long[growing.length];
    }

    void fire() {
      firing = this;
      run.watch().tick();
      for (int i = 0; i < growing.length; i++) {
        if (growing[i].visibleEnd() == 0) {
          return;
        }
        if (growing[i].visibleEnd() > replanAt[i]) {
          plan = null;
        }
      }
      if (plan == null) {
        Arrays.setAll(replanAt, i -> (growing[i].visibleEnd() + 4L) * GROWTH_BEFORE_REPLANNING);
        plan = run.prepare(clause, head.arguments(), this::window, this::derive);
      }
      plan.run();
    }

    /** Atoms before the delta read old tuples only, so that no match is found by two versions. */
    private Window window(Goal goal) {
      int index = goal instanceof Goal.Match match ? recursive.indexOf(match) : -1;
      if (index < 0 || index > delta) {
        return Window.ALL;
      }
      return index == delta ? Window.DELTA : Window.OLD;
    }

    private boolean derive(int[] tuple) {
      if (run.add(target.relation, tuple)) {
        derived++;
        queue(target);
      }
      return tuple.length == 0;
    }
  }
}
