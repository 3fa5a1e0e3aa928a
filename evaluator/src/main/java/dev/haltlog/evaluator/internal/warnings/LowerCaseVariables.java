package dev.haltlog.evaluator.internal.warnings;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.typing.AbstractValues;
import dev.haltlog.evaluator.internal.typing.ValueFlow;
import dev.haltlog.evaluator.internal.typing.ValueKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a symbol that was likely meant as a variable, as Soufflé would read it. It speaks only
 * where the rule cannot derive anything: its body needs the symbol, and nothing supplies it.
 */
final class LowerCaseVariables {
  private static final Pattern SHORT = Pattern.compile("[a-z]\\d*");
  private static final Set<String> USUAL = Set.of("x", "y", "z");

  private final CoreProgram program;
  private final Input input;
  private final ValueFlow flow;

  // Each is found when a rule first looks suspicious, since few programs have one.
  private @Nullable Set<Signature> definedWithVariables;
  private @Nullable Set<String> supplied;

  private LowerCaseVariables(CoreProgram program, Input input, ValueFlow flow) {
    this.program = program;
    this.input = input;
    this.flow = flow;
  }

  /** The warnings, by the spans of their rules. */
  static Map<Span, Diagnostic> in(CoreProgram program, Input input, ValueFlow flow) {
    LowerCaseVariables search = new LowerCaseVariables(program, input, flow);
    Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
    Set<Span> others = new HashSet<>();
    for (Clause clause : program.clauses()) {
      Diagnostic warning = search.check(clause);
      if (warning == null) {
        others.add(clause.span());
      } else {
        warnings.putIfAbsent(clause.span(), warning);
      }
    }
    // A rule with a pool is several clauses, and may derive something through another.
    warnings.keySet().removeAll(others);
    return warnings;
  }

  private @Nullable Diagnostic check(Clause clause) {
    for (Goal goal : clause.body()) {
      if (goal instanceof Goal.Positive match) {
        int index = 0;
        for (Term term : match.atom().arguments()) {
          ArgumentPosition argument = new ArgumentPosition(match.atom().signature(), index++);
          if (term instanceof Compound symbol
              && symbol.children().isEmpty()
              && Compound.isIdentifier(symbol.name())
              && looksLikeVariable(symbol.name(), clause, flow.at(argument))
              && !supplied().contains(symbol.name())) {
            return warning(symbol.name(), match.span(), flow.at(argument));
          }
        }
      }
    }
    return null;
  }

  private static Diagnostic warning(String name, Span span, AbstractValues there) {
    String variable = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    return span.warning(
        "this rule derives nothing: " + name + " is a symbol, not a variable, and no fact holds it",
        "a variable starts with a capital letter, as in "
            + variable
            + (there.hasStrings() ? "; a string is written " + Text.quote(name) : ""));
  }

  /**
   * A symbol that is merely absent from this input, such as a colour or the nil of a base case, is
   * left alone.
   */
  private boolean looksLikeVariable(String name, Clause clause, AbstractValues there) {
    if (there.kinds().isEmpty()) {
      return false;
    }
    if (USUAL.contains(name)) {
      return true;
    }
    List<String> symbols = symbols(terms(clause));
    if (Collections.frequency(symbols, name) < 2) {
      return false;
    }
    if (there.hasOnly(ValueKind::isNumber)) {
      return true;
    }
    if (hasVariables(clause)) {
      return SHORT.matcher(name).matches()
          && clause.uses().count(use -> symbols(use.atom().arguments()).contains(name)) > 1;
    }
    return !definedWithVariables().containsAll(heads(clause))
        && (there.hasOnly(ValueKind::isString)
            || definedWithVariables().isEmpty()
            || symbols.stream()
                    .distinct()
                    .filter(it -> Collections.frequency(symbols, it) > 1)
                    .count()
                > 1);
  }

  /** The predicates that have a rule with a variable. */
  private Set<Signature> definedWithVariables() {
    if (definedWithVariables == null) {
      definedWithVariables =
          program
              .clauses()
              .filter(LowerCaseVariables::hasVariables)
              .flatMap(LowerCaseVariables::heads)
              .toJavaSet();
    }
    return definedWithVariables;
  }

  private static List<Signature> heads(Clause clause) {
    return clause.head().candidates().map(it -> it.atom().signature()).toJavaList();
  }

  private static boolean hasVariables(Clause clause) {
    return clause
        .body()
        .flatMap(Goal::variables)
        .exists(it -> !it.isAnonymous() && !it.isComputed());
  }

  /** The symbols in the input, and those that a rule can derive without reading them first. */
  private Set<String> supplied() {
    if (supplied == null) {
      Set<String> all = new HashSet<>();
      program.facts().forEach(fact -> all.addAll(symbols(fact.arguments())));
      input.facts().forEach(fact -> all.addAll(symbols(fact.arguments())));
      input.datasets().forEach(it -> all.addAll(it.terms().functors().names()));
      for (Clause clause : program.clauses()) {
        Set<String> own = new HashSet<>(symbols(terms(clause)));
        for (Goal goal : clause.body()) {
          if (goal instanceof Goal.Positive it) {
            symbols(it.atom().arguments()).forEach(own::remove);
          }
        }
        all.addAll(own);
      }
      supplied = all;
    }
    return supplied;
  }

  /** The terms of the clause's atoms, equations and comparisons. */
  private static List<Term> terms(Clause clause) {
    List<Term> terms = new ArrayList<>();
    clause.head().candidates().forEach(it -> it.atom().arguments().forEach(terms::add));
    clause.goals().forEach(goal -> addTerms(goal, terms));
    return terms;
  }

  private static void addTerms(Goal goal, List<Term> terms) {
    goal.accept(new TermsWithSymbols()).forEach(terms::add);
    goal.inner().forEach(inner -> addTerms(inner, terms));
  }

  /** Each occurrence of a symbol, without its sign. A subterm that is shared counts once. */
  private static List<String> symbols(Iterable<Term> terms) {
    List<String> names = new ArrayList<>();
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Deque<Term> pending = new ArrayDeque<>();
    terms.forEach(pending::add);
    while (!pending.isEmpty()) {
      Term term = pending.remove();
      if (term instanceof Compound symbol && term.children().isEmpty()) {
        names.add(symbol.name().startsWith("-") ? symbol.name().substring(1) : symbol.name());
      } else if (!term.children().isEmpty() && seen.add(term)) {
        term.children().forEach(pending::add);
      }
    }
    return names;
  }
}
