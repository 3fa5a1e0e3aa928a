package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.Lazy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the facts of a program and of its input into their relations. */
final class FactLoader {
  private final EvaluationContext context;
  private final Lazy<Map<Signature, List<Atom>>> atoms;
  private final Map<Signature, List<Dataset>> datasets = new HashMap<>();

  FactLoader(CoreProgram program, Input input, EvaluationContext context) {
    this.context = context;
    this.atoms =
        Lazy.of(
            () ->
                Stream.concat(program.facts().toJavaStream(), input.facts().toJavaStream())
                    .collect(Collectors.groupingBy(Atom::signature)));
    for (Dataset dataset : input.datasets()) {
      datasets.computeIfAbsent(dataset.predicate(), unused -> new ArrayList<>()).add(dataset);
    }
  }

  /** The facts of the text come first, unless that would keep a dataset from sharing its pages. */
  void load(Signature predicate) {
    Relation relation = context.database().relation(predicate);
    TermStore terms = context.database().terms();
    List<Dataset> loaded = new ArrayList<>(datasets.getOrDefault(predicate, List.of()));
    int largest = 0;
    for (int index = 1; index < loaded.size(); index++) {
      largest =
          loaded.get(index).rows().size() > loaded.get(largest).rows().size() ? index : largest;
    }
    if (!loaded.isEmpty() && relation.wouldShare(loaded.get(largest).rows())) {
      load(loaded.remove(largest), relation);
    }
    for (Atom fact : atoms.get().getOrDefault(predicate, List.of())) {
      context.add(relation, TermConverter.intern(terms, fact));
    }
    for (Dataset dataset : loaded) {
      load(dataset, relation);
    }
  }

  private void load(Dataset dataset, Relation relation) {
    TermStore terms = context.database().terms();
    if (dataset.hasValuesOf(terms)) {
      context.addAll(relation, dataset.rows());
      return;
    }
    Rows renumbered = new Rows(dataset.rows().width());
    dataset.forEach(
        terms,
        tuple -> {
          context.poller().countWork();
          renumbered.add(tuple);
        });
    context.addAll(relation, renumbered);
  }
}
