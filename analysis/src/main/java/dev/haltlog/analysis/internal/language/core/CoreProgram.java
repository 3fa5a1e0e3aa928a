package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * A program in normal form. The normaliser makes one from statements, and a rewrite makes one from
 * another. It is immutable. Its clauses are safe, unless it was read for queries alone.
 *
 * @param facts the atoms that are given outright; their arguments are values
 * @param directives the statements {@code #show p/n}, {@code #defined}, {@code #table} and {@code
 *     #load}, the constants with their values, and the doubtful semicolons
 * @param factSpans where each of the facts is written; empty if the program was not read from text
 * @param helpers the predicates that a rewrite has added
 */
public record CoreProgram(
    List<Atom> facts,
    List<Clause> clauses,
    List<Statement> directives,
    List<Span> factSpans,
    HelperPredicates helpers) {
  /** For a program that is not read from text. */
  public CoreProgram(List<Atom> facts, List<Clause> clauses, List<Statement> directives) {
    this(facts, clauses, directives, List.empty(), HelperPredicates.NONE);
  }

  /** This program, in which a rewrite has given these predicates their roles. */
  public CoreProgram withHelpers(HelperPredicates added) {
    return new CoreProgram(facts, clauses, directives, factSpans, added);
  }

  /** The facts of the wanted predicates, each with its span; none if the spans are not known. */
  public List<Tuple2<Atom, Span>> factsWithSpans(Predicate<Signature> wanted) {
    return facts.iterator().zip(factSpans).filter(it -> wanted.test(it._1().signature())).toList();
  }

  /** The predicate that collects the terms of {@code #show term : body.} */
  public static final Signature SHOWN_TERM = new Signature("#show", 1);

  public <T extends Statement> List<T> directives(Class<T> kind) {
    return directives.filter(kind::isInstance).map(kind::cast);
  }

  /** The predicates that occur in a fact or a head, or in {@code #table} or {@code #defined}. */
  public Set<Signature> defined() {
    Set<Signature> defined = new TreeSet<>();
    facts.forEach(fact -> defined.add(fact.signature()));
    for (Clause clause : clauses) {
      clause.head().candidates().forEach(candidate -> defined.add(candidate.atom().signature()));
    }
    directives(Statement.Declaration.class).forEach(table -> defined.add(table.signature()));
    directives(Statement.Defined.class).forEach(known -> defined.add(known.signature()));
    return defined;
  }

  /** Every predicate that the program names, in order of name and arity. */
  public Set<Signature> predicates() {
    Set<Signature> all = defined();
    clauses.forEach(clause -> clause.uses().forEach(use -> all.add(use.atom().signature())));
    for (Statement.Show show : directives(Statement.Show.class)) {
      if (show.signature() != null) {
        all.add(show.signature());
      }
    }
    return all;
  }

  /** The rules whose head is one plain atom, by its predicate. */
  public Map<Signature, List<NormalRule>> rulesByHead() {
    return clauses
        .<NormalRule>flatMap(
            clause ->
                clause.head() instanceof Head.Atomic it
                    ? List.of(new NormalRule(it.atom(), clause))
                    : List.empty())
        .groupBy(rule -> rule.head().signature());
  }

  /**
   * This program without the facts of a predicate, including those like {@code p(1..9).} The
   * predicate must have no rule with a body.
   */
  public CoreProgram withoutFactsOf(Signature predicate) {
    List<Tuple2<Atom, Span>> kept = factsWithSpans(it -> !it.equals(predicate));
    return new CoreProgram(
        kept.map(Tuple2::_1),
        clauses.filter(it -> !it.derives(predicate::equals)),
        directives,
        kept.map(Tuple2::_2),
        helpers);
  }

  /** A test for the predicates that are printed: all, unless {@code #show} lists some. */
  public Predicate<Signature> shown() {
    List<Statement.Show> shows = directives(Statement.Show.class);
    Set<Signature> listed = new HashSet<>(Set.of(SHOWN_TERM));
    for (Statement.Show show : shows) {
      if (show.signature() != null) {
        listed.add(show.signature());
      }
    }
    return predicate -> shows.isEmpty() || listed.contains(predicate);
  }
}
