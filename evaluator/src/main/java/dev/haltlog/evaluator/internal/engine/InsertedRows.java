package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.storage.BloomFilter;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.HashSet;

/** The rows that complete relations have gained in one pass, and the rules that draw on them. */
final class InsertedRows {
  private static final int RESUMPTIONS_WORTH_AN_INDEX = 24;
  private static final int ROWS_FOR_EACH_NEW = 8;

  private final EvaluationContext run;

  /** For each relation that has grown, its earlier size. */
  private final java.util.Map<Signature, Integer> before = new HashMap<>();

  private final java.util.Set<Signature> copies = new HashSet<>();

  InsertedRows(EvaluationContext run) {
    this.run = run;
  }

  /** Takes note of a relation that is complete again. */
  void note(Signature predicate, int earlierSize) {
    if (run.database().relation(predicate).rows().size() > earlierSize) {
      before.put(predicate, earlierSize);
    }
  }

  boolean includes(Signature predicate) {
    return before.containsKey(predicate);
  }

  java.util.Set<Signature> predicates() {
    return before.keySet();
  }

  /**
   * For each positive atom over a grown relation, the clause in which it reads the new rows alone.
   * Between them they find every new solution. The new rows are a relation of their own, so that
   * the planner can choose between indexing them and indexing what they join with.
   */
  List<Clause> variants(Clause clause) {
    List<Clause> variants = List.empty();
    for (Goal goal : before.isEmpty() ? List.<Goal>empty() : clause.body()) {
      if (goal instanceof Goal.Positive it && includes(it.atom().signature())) {
        Goal.Positive news = over(copy(it.atom().signature()), it);
        List<Goal> body =
            clause.body().map(other -> other.equals(goal) ? news : narrowed(other, news.atom()));
        variants = variants.append(new Clause(clause.head(), body, false, clause.span()));
      }
    }
    return variants;
  }

  /** Drops the copies. */
  void close() {
    copies.forEach(run.database()::drop);
  }

  private static Goal.Positive over(Signature predicate, Goal.Positive goal) {
    return new Goal.Positive(new Atom(predicate.name(), goal.atom().arguments()), goal.span());
  }

  /**
   * Where a large relation has no index to meet a few new rows with, the goal over a copy of the
   * rows that can. Finding those costs a small part of what the index would.
   */
  private Goal narrowed(Goal goal, Atom news) {
    if (!(goal instanceof Goal.Positive match) || run.resumptions() >= RESUMPTIONS_WORTH_AN_INDEX) {
      return goal;
    }
    List<Term> arguments = match.atom().arguments();
    List<Integer> shared =
        List.range(0, arguments.size())
            .filter(
                it ->
                    arguments.get(it) instanceof Variable
                        && news.arguments().contains(arguments.get(it)));
    Relation relation = run.database().relation(match.atom().signature());
    Rows keys = run.database().relation(news.signature()).rows();
    if (shared.isEmpty()
        || shared.size() == arguments.size()
        || relation.unindexedRows(shared.toJavaList()) / ROWS_FOR_EACH_NEW < keys.size()) {
      return goal;
    }
    Signature name =
        run.subsetOf(match.atom().signature(), Role.SEMI_JOIN, " near " + copies.size());
    copies.add(name);
    BloomFilter sieve =
        new BloomFilter(keys, news.arguments().indexOf(arguments.get(shared.head())));
    sieve.copy(relation.rows(), shared.head(), run.database().relation(name), run.poller());
    return over(name, match);
  }

  private Signature copy(Signature predicate) {
    Signature name = run.subsetOf(predicate, Role.NEW_ROWS, "");
    if (copies.add(name)) {
      Rows rows = run.database().relation(predicate).rows();
      Relation copy = run.database().relation(name);
      rows.forEach(
          before.getOrDefault(predicate, 0),
          tuple -> {
            run.poller().countWork();
            copy.add(tuple);
          });
      copy.advance(run.poller());
    }
    return name;
  }
}
