package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.nio.file.Path;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The facts that were added to a program. Immutable; each list holds the latest entry first.
 *
 * @param notes what the readers of the files had to say
 * @param loaded the predicates that have ever been given data
 * @param files the program and data files that have been read
 * @param terms the store that the datasets of files share, and that a run's store extends
 */
public record Input(
    List<Atom> facts,
    List<Dataset> datasets,
    List<Diagnostic> notes,
    Set<Signature> loaded,
    Set<Path> files,
    TermStore terms) {
  public static final Input NONE =
      new Input(
          List.empty(),
          List.empty(),
          List.empty(),
          io.vavr.collection.HashSet.empty(),
          io.vavr.collection.HashSet.empty(),
          new TermStore());

  public Input plus(Atom fact) {
    return new Input(
        facts.prepend(fact), datasets, notes, loaded.add(fact.signature()), files, terms);
  }

  public Input plus(Dataset dataset) {
    return new Input(
        facts, datasets.prepend(dataset), notes, loaded.add(dataset.predicate()), files, terms);
  }

  public Input plus(Diagnostic note) {
    return new Input(facts, datasets, notes.prepend(note), loaded, files, terms);
  }

  public Input havingRead(Path file) {
    return new Input(facts, datasets, notes, loaded, files.add(file.toAbsolutePath()), terms);
  }

  /** This input with other datasets for the same predicates, and the store that files share. */
  public Input with(List<Dataset> others, TermStore store) {
    return new Input(facts, others, notes, loaded, files, store);
  }

  /** What the readers of the files had to say, and then what there is to say of their types. */
  public List<Diagnostic> allNotes() {
    return notes
        .reverse()
        .appendAll(
            datasets.reverse().flatMap(it -> it.file() == null ? List.empty() : it.file().notes()));
  }

  /** This input without some facts of one predicate. */
  public Input minus(Signature predicate, java.util.Set<Atom> gone) {
    return new Input(
        facts.filter(it -> !gone.contains(it)),
        datasets.map(it -> it.predicate().equals(predicate) ? it.minus(gone) : it),
        notes,
        loaded,
        files,
        terms);
  }

  /** The number of facts, counting a repeated one each time. */
  public long size() {
    return facts.size() + datasets.map(it -> it.rows().size()).sum().longValue();
  }

  /** The facts of some predicates. */
  public Input only(Predicate<Signature> kept) {
    return new Input(
        facts.filter(it -> kept.test(it.signature())),
        datasets.filter(it -> kept.test(it.predicate())),
        notes,
        loaded.filter(kept),
        files,
        terms);
  }

  /** The predicates that have been given data or that the program names, in order. */
  public java.util.Set<Signature> predicatesWith(LogicProgram program) {
    java.util.Set<Signature> all = predicates();
    all.addAll(program.predicates());
    return all;
  }

  /** The predicates that have been given data, in order. */
  public java.util.Set<Signature> predicates() {
    return new TreeSet<>(loaded.toJavaList());
  }
}
