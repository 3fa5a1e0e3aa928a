package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says where a fact was given. A predicate's facts are gathered when one is first asked about. */
final class FactOrigins {
  /** A place in the program, or else the name of a source of data. */
  record Origin(@Nullable Span span, String file) {}

  /** The origins are in the order of the tuples. */
  private record FactsOfPredicate(TupleSet tuples, List<Origin> origins) {
    void add(int[] tuple, Origin origin) {
      if (tuples.add(tuple)) {
        origins.add(origin);
      }
    }
  }

  private final CoreProgram program;
  private final Input input;
  private final TermStore terms;
  private final Map<Signature, FactsOfPredicate> byPredicate = new HashMap<>();

  FactOrigins(CoreProgram program, Input input, TermStore terms) {
    this.program = program;
    this.input = input;
    this.terms = terms;
  }

  /** Where the atom was given, or null if it is no fact. */
  @Nullable Origin of(Signature predicate, int[] tuple) {
    FactsOfPredicate facts = byPredicate.computeIfAbsent(predicate, this::gather);
    int place = facts.tuples.find(tuple);
    return place == TupleSet.ABSENT ? null : facts.origins.get(place);
  }

  private FactsOfPredicate gather(Signature predicate) {
    FactsOfPredicate facts =
        new FactsOfPredicate(new TupleSet(predicate.arity()), new ArrayList<>());
    program
        .factsWithSpans(predicate::equals)
        .forEach(it -> facts.add(TermConverter.intern(terms, it._1()), new Origin(it._2(), "")));
    Input own = input.only(predicate::equals);
    for (Dataset dataset : own.datasets().reverse()) {
      Origin origin = new Origin(null, dataset.origin());
      dataset.forEach(terms, tuple -> facts.add(tuple, origin));
    }
    own.facts()
        .forEach(
            fact ->
                facts.add(TermConverter.intern(terms, fact), new Origin(null, Dataset.FROM_JAVA)));
    return facts;
  }
}
