package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.strata.Stratum;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Frees what a large relation no longer needs, as soon as the last stratum that reads it is
 * complete. It serves an evaluation that will not be resumed.
 */
final class EarlyRelease {
  /** A smaller relation is not worth finding its last reader. */
  private static final int MIN_ROWS = 1 << 15;

  private final List<Stratum> strata;
  private final List<Signature> readAtEnd;
  private final Predicate<Signature> isWanted;
  private final Database database;
  private final java.util.List<Signature> held = new ArrayList<>();

  /** For each predicate, the number of the last stratum that reads it. Empty until it is needed. */
  private final Map<Signature, Integer> lastReaders = new HashMap<>();

  private int completeStrata;

  /**
   * Starts before the first stratum.
   *
   * @param readAtEnd the predicates that are read after the last stratum
   * @param isWanted tells the predicates whose rows the caller will read
   */
  EarlyRelease(
      List<Stratum> strata,
      List<Signature> readAtEnd,
      Predicate<Signature> isWanted,
      Database database) {
    this.strata = strata;
    this.readAtEnd = readAtEnd;
    this.isWanted = isWanted;
    this.database = database;
  }

  /** Takes note of a relation that is complete. */
  void hold(Signature predicate) {
    if (database.relation(predicate).size() >= MIN_ROWS
        || database.techniques().forces(StorageTechnique.EARLY_RELEASE)) {
      held.add(predicate);
    }
  }

  /** Must be called after each stratum, in their order. */
  void after(Stratum stratum) {
    completeStrata++;
    stratum.predicates().forEach(this::hold);
    if (!held.isEmpty() && lastReaders.isEmpty()) {
      findLastReaders();
    }
    held.removeIf(this::releaseIfUnread);
  }

  private void findLastReaders() {
    int number = 0;
    for (Stratum stratum : strata) {
      number++;
      for (Signature own : stratum.predicates()) {
        lastReaders.put(own, number);
      }
      for (AtomOccurrence use : stratum.clauses().flatMap(Clause::uses)) {
        lastReaders.put(use.atom().signature(), number);
      }
    }
    readAtEnd.forEach(it -> lastReaders.put(it, Integer.MAX_VALUE));
  }

  private boolean releaseIfUnread(Signature predicate) {
    if (lastReaders.getOrDefault(predicate, 0) > completeStrata) {
      return false;
    }
    if (isWanted.test(predicate)) {
      database.relation(predicate).dropIndexes();
      database.relation(predicate).dropMembership();
    } else {
      database.drop(predicate);
    }
    database.techniques().used(StorageTechnique.EARLY_RELEASE);
    return true;
  }
}
