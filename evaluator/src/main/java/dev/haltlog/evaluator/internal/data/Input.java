package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.syntax.Atom;
import io.vavr.collection.List;
import java.util.TreeSet;

/**
 * The facts that were added to a program. Immutable; each list holds the latest entry first.
 *
 * @param notes what the readers of the files had to say
 */
public record Input(List<Atom> facts, List<Dataset> datasets, List<Diagnostic> notes) {
  public static final Input NONE = new Input(List.empty(), List.empty(), List.empty());

  public Input plus(Atom fact) {
    return new Input(facts.prepend(fact), datasets, notes);
  }

  public Input plus(Dataset dataset) {
    return new Input(facts, datasets.prepend(dataset), notes);
  }

  public Input plus(Diagnostic note) {
    return new Input(facts, datasets, notes.prepend(note));
  }

  /** The number of facts, counting a repeated one each time. */
  public long size() {
    return facts.size() + datasets.map(it -> it.rows().size()).sum().longValue();
  }

  /** The facts of some predicates. */
  public Input only(java.util.Set<Signature> predicates) {
    return new Input(
        facts.filter(it -> predicates.contains(it.signature())),
        datasets.filter(it -> predicates.contains(it.predicate())),
        List.empty());
  }

  /** The predicates that receive data. */
  public java.util.Set<Signature> predicates() {
    java.util.Set<Signature> predicates = new TreeSet<>();
    facts.forEach(fact -> predicates.add(fact.signature()));
    datasets.forEach(dataset -> predicates.add(dataset.predicate()));
    return predicates;
  }
}
