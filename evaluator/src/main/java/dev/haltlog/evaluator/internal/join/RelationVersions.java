package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;

/**
 * Tells whether the relations that some steps read have changed, so that no cache outlives them.
 */
final class RelationVersions {
  private final Relation[] relations;

  /** The relations whose old rows alone are read. */
  private final Relation[] windowed;

  RelationVersions(List<Step> steps, Database database) {
    List<Step> all = new Pipeline(steps, List.empty()).everyStep();
    this.relations =
        all.flatMap(RelationVersions::predicates)
            .distinct()
            .map(database::relation)
            .toJavaArray(Relation[]::new);
    this.windowed =
        all.filter(step -> step instanceof Step.Scan it && it.window() != Window.ALL)
            .flatMap(RelationVersions::predicates)
            .map(database::relation)
            .toJavaArray(Relation[]::new);
  }

  /** A number that grows with every change of the visible rows. */
  long version() {
    long version = rows();
    for (Relation relation : relations) {
      version += relation.visibleRemovals();
    }
    for (Relation relation : windowed) {
      version += relation.oldEnd();
    }
    return version;
  }

  /** The visible rows of all the relations. */
  long rows() {
    long rows = 0;
    for (Relation relation : relations) {
      rows += relation.visibleEnd();
    }
    return rows;
  }

  private static List<Signature> predicates(Step step) {
    if (step instanceof Step.Scan it) {
      return List.of(it.predicate());
    }
    if (step instanceof Step.RangeScan it) {
      return List.of(it.predicate());
    }
    if (step instanceof Step.Intersect it) {
      return it.sets().map(Step.ValueSet::predicate);
    }
    return step instanceof Step.Contains it ? List.of(it.predicate()) : List.empty();
  }
}
