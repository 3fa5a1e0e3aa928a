package dev.haltlog.analysis.internal.termination.firing;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A strongly connected component of the firing graph. {@link FiringGraph} makes it, and its rules,
 * in the order of the text, never change. A proof of one component may assume that those before it
 * derive finitely many atoms.
 */
public final class Component {
  private final int index;
  private final List<PositiveRule> rules;
  private final Predicate<Atom> isRecursive;
  private final Function<Atom, List<PositiveRule>> producers;
  private final Map<PositiveRule, Variables> given = new HashMap<>();

  Component(
      int index,
      List<PositiveRule> rules,
      Predicate<Atom> isRecursive,
      Function<Atom, List<PositiveRule>> producers) {
    this.index = index;
    this.rules = rules;
    this.isRecursive = isRecursive;
    this.producers = producers;
  }

  /** Its place in {@link FiringGraph#components}. */
  public int index() {
    return index;
  }

  public List<PositiveRule> rules() {
    return rules;
  }

  /** The paper's <em>non-trivial</em>: it has an edge. */
  public boolean isRecursive() {
    return rules.head().body().exists(isRecursive);
  }

  /** The paper's <em>pred(C)</em>. */
  public List<Signature> predicates() {
    return rules.map(rule -> rule.head().signature()).distinct();
  }

  public List<ArgumentPosition> positions() {
    return predicates().flatMap(ArgumentPosition::of);
  }

  /** This component's rules whose head unifies with the atom. */
  public List<PositiveRule> producers(Atom atom) {
    return producers.apply(atom);
  }

  /** The body atoms that are <em>mutually recursive</em> with the head. */
  public List<Atom> rbody(PositiveRule rule) {
    return rule.body().filter(isRecursive);
  }

  /** The atoms of {@link #rbody} that contain every variable of the head. */
  public List<Atom> srbody(PositiveRule rule) {
    Variables needed = rule.head().variables();
    return rbody(rule).filter(atom -> atom.variables().containsAll(needed));
  }

  /** The variables that the atoms outside {@link #rbody} hold, or that are computed from them. */
  public Variables given(PositiveRule rule) {
    return given.computeIfAbsent(
        rule, unused -> rule.determinedBy(rule.body().filter(isRecursive.negate())));
  }

  /** The paper's <em>relevant</em>: some variable of the head is not {@link #given}. */
  public boolean isRelevant(PositiveRule rule) {
    return !given(rule).containsAll(rule.head().variables());
  }

  public List<PositiveRule> relevant() {
    return rules.filter(this::isRelevant);
  }
}
