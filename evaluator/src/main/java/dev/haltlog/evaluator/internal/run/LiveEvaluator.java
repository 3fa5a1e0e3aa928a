package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.WriterLock;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.EvaluationResult;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.model.TableSchemas;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What stays the same while the input of a live model changes: its predicates, its settings, its
 * engine and the warnings so far.
 *
 * <p>Only the holder of the model's {@link WriterLock} may use the engine, through {@link #engine}
 * or {@link #evaluate}. Any thread may call the rest.
 */
final class LiveEvaluator {
  private final List<Signature> predicates;
  private final Set<Signature> inputs;
  private final Set<Signature> dependingOnChoices;
  private final TableSchemas schemas;
  private final RunSettings settings;
  private final Engine engine = new Engine();

  /** By their text, since each evaluation makes them anew. Guarded by itself. */
  private final Map<String, Diagnostic> warnings = new LinkedHashMap<>();

  LiveEvaluator(PreparedProgram prepared, RunSettings settings) {
    this.settings = settings;
    this.schemas = prepared.schemas();
    this.dependingOnChoices = prepared.program().strata().dependingOnChoices();
    this.predicates =
        prepared.predicates().stream().filter(it -> !it.equals(CoreProgram.SHOWN_TERM)).toList();
    Set<Signature> loaded = prepared.input().predicates();
    this.inputs =
        predicates.stream()
            .filter(it -> loaded.contains(it) || !prepared.program().isDerived(it))
            .filter(it -> !dependingOnChoices.contains(it))
            .collect(Collectors.toSet());
  }

  /** In order of name and arity. */
  List<Signature> predicates() {
    return predicates;
  }

  boolean isInput(Signature predicate) {
    return inputs.contains(predicate);
  }

  Engine engine() {
    return engine;
  }

  List<Diagnostic> warnings() {
    synchronized (warnings) {
      return List.copyOf(warnings.values());
    }
  }

  /** Proves one state of the input, if the settings ask for a proof. */
  Permit permit(PreparedProgram prepared) {
    return prepared.checks().permit(settings);
  }

  /** The {@code known} tables, with the {@code wanted} ones as they are for this input. */
  Map<Signature, TableSnapshot> evaluate(
      PreparedProgram prepared, Map<Signature, TableSnapshot> known, Collection<Signature> wanted) {
    wanted.forEach(this::checkHasOneTable);
    Permit permit = permit(prepared);
    EvaluationResult result =
        engine.complete(
            prepared.program().hasChoices() ? permit.forStratifiedPart() : permit,
            new TreeSet<>(wanted));
    keep(result.warnings());
    TermStore terms = result.database().terms();
    Map<Signature, TableSnapshot> tables = new HashMap<>(known);
    for (Signature predicate : wanted) {
      Rows rows = result.database().relation(predicate).snapshot();
      TableSnapshot earlier = known.get(predicate);
      tables.put(
          predicate,
          earlier == null
              ? schemas.table(predicate, rows, terms)
              : earlier.followedBy(rows, terms));
    }
    return tables;
  }

  /** Grounds one state of the input from the start, in an engine of its own. */
  StableModelSearch ground(PreparedProgram prepared) {
    StableModelSearch search = new StableModelSearch(prepared, settings);
    keep(search.warnings());
    return search;
  }

  private void checkHasOneTable(Signature predicate) {
    if (Collections.binarySearch(predicates, predicate) < 0) {
      throw new NoSuchElementException("there is no predicate " + predicate);
    }
    if (dependingOnChoices.contains(predicate)) {
      throw new IllegalArgumentException(
          predicate + " depends on a choice; ask the stable models for it");
    }
  }

  private void keep(List<Diagnostic> found) {
    synchronized (warnings) {
      found.forEach(it -> warnings.putIfAbsent(it.toString(), it));
    }
  }
}
