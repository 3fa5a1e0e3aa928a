package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.HashSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * A safe program in normal form.
 *
 * @param facts the atoms that are given outright; their arguments are values
 * @param directives the statements {@code #show p/n}, {@code #defined}, {@code #table} and {@code
 *     #load}, the constants with their values, and the doubtful semicolons
 * @param factSpans where each of the facts is written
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

  /** The facts of some predicates, each with its place, if the places are known. */
  public List<Tuple2<Atom, Span>> factsWithSpans(Predicate<Signature> wanted) {
    return facts.iterator().zip(factSpans).filter(it -> wanted.test(it._1().signature())).toList();
  }

  /** The predicate that collects the terms of {@code #show term : body.} */
  public static final Signature SHOWN_TERM = new Signature("#show", 1);

  public <T extends Statement> List<T> directives(Class<T> kind) {
    return directives.filter(kind::isInstance).map(kind::cast);
  }

  /** The predicates that a fact, a head or a directive gives a meaning. */
  public java.util.Set<Signature> defined() {
    java.util.Set<Signature> defined = new TreeSet<>();
    facts.forEach(fact -> defined.add(fact.signature()));
    for (Clause clause : clauses) {
      clause.head().candidates().forEach(candidate -> defined.add(candidate.atom().signature()));
    }
    directives(Statement.Declaration.class).forEach(table -> defined.add(table.signature()));
    directives(Statement.Defined.class).forEach(known -> defined.add(known.signature()));
    return defined;
  }

  /** Every predicate that the program names, in order of name and arity. */
  public java.util.Set<Signature> predicates() {
    java.util.Set<Signature> all = defined();
    clauses.forEach(clause -> clause.uses().forEach(use -> all.add(use.atom().signature())));
    for (Statement.Show show : directives(Statement.Show.class)) {
      if (show.signature() != null) {
        all.add(show.signature());
      }
    }
    return all;
  }

  /** The rules whose head is one plain atom, by its predicate. */
  public io.vavr.collection.Map<Signature, List<Clause>> rulesByHead() {
    return clauses
        .filter(it -> it.head() instanceof Head.Atomic)
        .groupBy(it -> ((Head.Atomic) it.head()).atom().signature());
  }

  /** This program without what its text says of a predicate that has no rule with a body. */
  public CoreProgram withoutFactsOf(Signature predicate) {
    List<Tuple2<Atom, Span>> kept = factsWithSpans(it -> !it.equals(predicate));
    return new CoreProgram(
        kept.map(Tuple2::_1),
        clauses.filter(it -> !it.derives(predicate::equals)),
        directives,
        kept.map(Tuple2::_2),
        helpers);
  }

  /** Tells the predicates that {@code run} prints: all, unless {@code #show} lists some. */
  public Predicate<Signature> shown() {
    List<Statement.Show> shows = directives(Statement.Show.class);
    java.util.Set<Signature> listed = new HashSet<>(java.util.Set.of(SHOWN_TERM));
    for (Statement.Show show : shows) {
      if (show.signature() != null) {
        listed.add(show.signature());
      }
    }
    return predicate -> shows.isEmpty() || listed.contains(predicate);
  }
}
