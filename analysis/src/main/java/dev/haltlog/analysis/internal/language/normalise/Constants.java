package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Replaces the symbols that {@code #const} and {@code -c} define. */
final class Constants {
  private static final int MAX_NODES = 10_000_000;

  private final Map<String, Statement.Constant> definitions = new LinkedHashMap<>();
  private final Map<String, Term> values = new HashMap<>();
  private final Set<String> unused = new TreeSet<>();
  private final DiagnosticCollector errors;

  /** A definition in {@code overrides} wins over any in the program. */
  Constants(
      List<Statement.Constant> inProgram,
      List<Statement.Constant> overrides,
      DiagnosticCollector errors) {
    this.errors = errors;
    for (Statement.Constant constant : inProgram) {
      Statement.Constant earlier = definitions.get(constant.name());
      if (earlier != null && earlier.overrides() == constant.overrides()) {
        errors.add(
            constant
                .span()
                .error(
                    "the constant " + constant.name() + " is defined twice",
                    "the first definition is at " + earlier.span().location()));
      } else if (earlier == null || constant.overrides()) {
        definitions.put(constant.name(), constant);
      }
    }
    overrides.forEach(constant -> definitions.put(constant.name(), constant));
    overrides.forEach(constant -> unused.add(constant.name()));
    inProgram.forEach(constant -> unused.remove(constant.name()));
    resolve();
  }

  /** Warns of each override that was never substituted, since its name may be mistyped. */
  void warnOfUnused() {
    for (String name : unused) {
      errors.warn(
          Diagnostic.of(
              Diagnostic.Severity.WARNING,
              "the constant " + name + " is set, but the program does not use it",
              "check its spelling"));
    }
  }

  /** Each constant with its value. */
  List<Statement> resolved() {
    return List.ofAll(definitions.values())
        .filter(it -> values.containsKey(it.name()))
        .map(
            it ->
                new Statement.Constant(
                    it.name(), Objects.requireNonNull(values.get(it.name())), true, it.span()));
  }

  /** The term with every defined symbol replaced. */
  Term substitute(Term root) {
    if (values.isEmpty()) {
      return root;
    }
    return rewriteLeaves(
        root,
        leaf -> {
          Term value = values.get(Compound.unsigned(leaf.name()));
          if (value == null) {
            return leaf;
          }
          unused.remove(Compound.unsigned(leaf.name()));
          return Compound.isNegated(leaf.name())
              ? Operation.of(Operator.NEGATE, List.of(value))
              : value;
        });
  }

  /** Gives each constant its value once those that it mentions have theirs. */
  private void resolve() {
    List<Statement.Constant> waiting = List.ofAll(definitions.values());
    while (!waiting.isEmpty()) {
      Tuple2<List<Statement.Constant>, List<Statement.Constant>> split =
          waiting.partition(this::isReady);
      if (split._1().isEmpty()) {
        String names = waiting.map(Statement.Constant::name).mkString(", ");
        errors.add(
            waiting
                .head()
                .span()
                .error(
                    "constants are defined by each other: " + names, "give one of them a value"));
        return;
      }
      split._1().forEach(this::define);
      waiting = split._2();
    }
  }

  private boolean isReady(Statement.Constant constant) {
    Set<String> mentioned = new HashSet<>();
    rewriteLeaves(
        constant.value(),
        leaf -> {
          mentioned.add(Compound.unsigned(leaf.name()));
          return leaf;
        });
    return mentioned.stream()
        .allMatch(name -> !definitions.containsKey(name) || values.containsKey(name));
  }

  private void define(Statement.Constant constant) {
    Term value = substitute(constant.value());
    if (!value.isValue() || value.nodes() > MAX_NODES) {
      errors.add(
          constant
              .span()
              .error(
                  "the constant " + constant.name() + " is not one value of a usable size",
                  "it cannot hold a variable, a pool, an interval, or arithmetic that fails"));
      value = Numeral.of(0);
    }
    values.put(constant.name(), value);
  }

  /** Rebuilds a term of any depth from its leaves, changing each symbol. */
  private static Term rewriteLeaves(Term root, Function<Compound, Term> change) {
    Deque<Term> parentsLast = new ArrayDeque<>();
    for (List<Term> pending = List.of(root); !pending.isEmpty(); ) {
      Term term = pending.head();
      parentsLast.push(term);
      pending = pending.tail().prependAll(term.children());
    }
    List<Term> results = List.empty();
    for (Term term : parentsLast) {
      int arity = term.children().size();
      Term result =
          term instanceof Compound symbol && arity == 0
              ? change.apply(symbol)
              : term.withChildren(results.take(arity));
      results = results.drop(arity).prepend(result);
    }
    return results.head();
  }
}
