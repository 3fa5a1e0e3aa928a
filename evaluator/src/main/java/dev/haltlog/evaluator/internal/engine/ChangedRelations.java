package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.storage.BloomFilter;
import dev.haltlog.evaluator.internal.storage.Delta;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.Version;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The deltas of the relations that have changed since they were last complete, and the clauses that
 * derive the consequences of their inserted rows. This is incremental view maintenance for
 * insertions. It lives for one {@link StratifiedEvaluation}, which must call {@link
 * #dropTemporaries} at its end.
 */
final class ChangedRelations {
  /**
   * After this many incremental runs, more are expected, and an index pays better than a semi-join
   * for each.
   */
  private static final int INCREMENTAL_RUNS_WORTH_AN_INDEX = 24;

  /**
   * A semi-join pays only for a relation that has this many unindexed rows for each inserted one.
   */
  private static final int MIN_ROWS_PER_INSERTED_ROW = 8;

  private final EvaluationContext context;

  private final Map<Signature, Delta> deltas = new HashMap<>();

  private final Set<Signature> temporaries = new HashSet<>();

  ChangedRelations(EvaluationContext context) {
    this.context = context;
  }

  /** Takes in a relation that is complete again, if it has changed since that version. */
  void recordChangesSince(Signature predicate, Version earlier) {
    Relation relation = context.database().relation(predicate);
    if (!relation.version().equals(earlier)) {
      deltas.put(predicate, relation.changesSince(earlier));
    }
  }

  boolean includes(Signature predicate) {
    return deltas.containsKey(predicate);
  }

  boolean hasGainedRows(Signature predicate) {
    Delta delta = deltas.get(predicate);
    return delta != null && delta.added().size() > 0;
  }

  boolean hasLostRows(Signature predicate) {
    Delta delta = deltas.get(predicate);
    return delta != null && delta.removed().size() > 0;
  }

  Set<Signature> predicates() {
    return deltas.keySet();
  }

  /**
   * For each positive atom over a relation that has grown, the clause in which that atom reads only
   * the inserted rows. Between them, these find every new solution. The inserted rows are a
   * relation of their own, so that the planner can choose between indexing them and indexing what
   * they join with.
   */
  List<Clause> deltaClauses(Clause clause) {
    List<Clause> deltaClauses = List.empty();
    for (Goal goal : deltas.isEmpty() ? List.<Goal>empty() : clause.body()) {
      if (goal instanceof Goal.Positive it && hasGainedRows(it.atom().signature())) {
        Goal.Positive delta = withPredicate(it, copyInserted(it.atom().signature()));
        List<Goal> body =
            clause
                .body()
                .map(other -> other.equals(goal) ? delta : semiJoinReduced(other, delta.atom()));
        deltaClauses = deltaClauses.append(new Clause(clause.head(), body, false, clause.span()));
      }
    }
    return deltaClauses;
  }

  void dropTemporaries() {
    temporaries.forEach(context.database()::drop);
  }

  /**
   * If the goal reads a large relation that has no index for the join with a few inserted rows: the
   * goal over a copy of the rows that may join with them. One scan through a {@link BloomFilter}
   * costs far less than building the index.
   */
  private Goal semiJoinReduced(Goal goal, Atom delta) {
    if (!(goal instanceof Goal.Positive match)
        || context.incrementalRuns() >= INCREMENTAL_RUNS_WORTH_AN_INDEX) {
      return goal;
    }
    List<Term> arguments = match.atom().arguments();
    List<Integer> shared =
        List.range(0, arguments.size())
            .filter(
                it ->
                    arguments.get(it) instanceof Variable
                        && delta.arguments().contains(arguments.get(it)));
    Relation relation = context.database().relation(match.atom().signature());
    Rows keys = context.database().relation(delta.signature()).rows();
    if (shared.isEmpty()
        || shared.size() == arguments.size()
        || relation.unindexedRows(shared.toJavaList()) / MIN_ROWS_PER_INSERTED_ROW < keys.size()) {
      return goal;
    }
    Signature name =
        context.subsetOf(match.atom().signature(), Role.SEMI_JOIN, " near " + temporaries.size());
    temporaries.add(name);
    BloomFilter filter =
        new BloomFilter(keys, delta.arguments().indexOf(arguments.get(shared.head())));
    filter.copyMatches(
        relation, shared.head(), context.database().relation(name), context.poller());
    return withPredicate(match, name);
  }

  private static Goal.Positive withPredicate(Goal.Positive goal, Signature predicate) {
    return new Goal.Positive(new Atom(predicate.name(), goal.atom().arguments()), goal.span());
  }

  /**
   * The temporary relation with the predicate's inserted rows, which is filled on the first call.
   */
  private Signature copyInserted(Signature predicate) {
    Signature name = context.subsetOf(predicate, Role.NEW_ROWS, "");
    if (temporaries.add(name)) {
      Relation copy = context.database().relation(name);
      Objects.requireNonNull(deltas.get(predicate))
          .added()
          .forEach(
              0,
              tuple -> {
                context.poller().countWork();
                copy.add(tuple);
              });
      copy.advance(context.poller());
    }
    return name;
  }
}
