package dev.haltlog.evaluator.internal.model;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The result of a run. Immutable.
 *
 * @param tables one for each predicate, in order of name and arity, all over {@code terms}
 * @param predicates those of the tables, and any whose table was not kept, in the same order
 * @param isShown tells the predicates that {@code #show} selects
 * @param costs those of a stable model at each priority, the highest first; else none
 */
public record ModelSnapshot(
    SortedMap<Signature, TableSnapshot> tables,
    Set<Signature> predicates,
    Predicate<Signature> isShown,
    TableSchemas schemas,
    TermStore terms,
    List<Diagnostic> warnings,
    List<BigDecimal> costs) {
  /** A model that has kept all its tables. */
  public ModelSnapshot(
      SortedMap<Signature, TableSnapshot> tables,
      Predicate<Signature> isShown,
      TableSchemas schemas,
      TermStore terms,
      List<Diagnostic> warnings,
      List<BigDecimal> costs) {
    this(tables, tables.keySet(), isShown, schemas, terms, warnings, costs);
  }

  /** Files tables under their predicates. */
  public static SortedMap<Signature, TableSnapshot> byPredicate(Stream<TableSnapshot> tables) {
    SortedMap<Signature, TableSnapshot> filed = new TreeMap<>();
    tables.forEach(it -> filed.put(it.predicate(), it));
    return Collections.unmodifiableSortedMap(filed);
  }

  /** A model of the answers to a query, which are shown whatever {@code #show} says. */
  public static ModelSnapshot ofAnswers(
      TableSnapshot answers,
      TableSchemas schemas,
      List<Diagnostic> warnings,
      List<BigDecimal> costs) {
    return new ModelSnapshot(
        byPredicate(Stream.of(answers)), unused -> true, schemas, answers.terms(), warnings, costs);
  }

  /**
   * The table of a predicate.
   *
   * @throws NoSuchElementException if there is none
   */
  public TableSnapshot table(Signature predicate) {
    TableSnapshot table = tables.get(predicate);
    if (table == null) {
      throw new NoSuchElementException(
          predicates.contains(predicate)
              ? predicate + " is not shown, so its table was not kept"
              : "there is no predicate " + predicate);
    }
    return table;
  }

  public List<TableSnapshot> shown() {
    return tables.values().stream().filter(it -> isShown.test(it.predicate())).toList();
  }

  /** The instances of an atom as a model of one table, with this one's warnings and costs. */
  public ModelSnapshot matching(Atom pattern) {
    return ofAnswers(table(pattern.signature()).matching(pattern), schemas, warnings, costs);
  }
}
