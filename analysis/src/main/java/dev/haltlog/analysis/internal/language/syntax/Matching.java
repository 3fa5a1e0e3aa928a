package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Iterator;

/** One-way unification: the variables of the second term are as fixed as constants. */
public final class Matching {
  private Matching() {}

  /** Extends the bindings so that they turn the pattern into the instance, if they can. */
  public static Option<Map<Variable, Term>> of(
      Term pattern, Term instance, Map<Variable, Term> bindings) {
    if (pattern instanceof Variable variable) {
      Option<Term> bound = bindings.get(variable);
      return bound.isEmpty()
          ? Option.some(bindings.put(variable, instance))
          : Option.when(bound.get().equals(instance), bindings);
    }
    if (pattern.isValue()
        || !(pattern instanceof Compound a && instance instanceof Compound b && a.hasSymbolOf(b))) {
      return Option.when(pattern.equals(instance), bindings);
    }
    Option<Map<Variable, Term>> matched = Option.some(bindings);
    Iterator<Term> instances = instance.children().iterator();
    for (Term child : pattern.children()) {
      Term other = instances.next();
      matched = matched.flatMap(known -> of(child, other, known));
    }
    return matched;
  }

  public static Option<Map<Variable, Term>> of(Atom pattern, Atom instance) {
    return of(pattern.asTerm(), instance.asTerm(), HashMap.empty());
  }

  public static Term apply(Map<Variable, Term> bindings, Term term) {
    return term.substitute(variable -> bindings.getOrElse(variable, variable));
  }
}
