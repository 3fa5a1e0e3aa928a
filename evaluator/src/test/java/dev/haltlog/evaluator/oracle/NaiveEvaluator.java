package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleLiteral.Aggregate;
import dev.haltlog.evaluator.oracle.OracleLiteral.Cardinality;
import dev.haltlog.evaluator.oracle.OracleLiteral.Compare;
import dev.haltlog.evaluator.oracle.OracleLiteral.Conditional;
import dev.haltlog.evaluator.oracle.OracleLiteral.Element;
import dev.haltlog.evaluator.oracle.OracleLiteral.Guard;
import dev.haltlog.evaluator.oracle.OracleLiteral.Plain;
import dev.haltlog.evaluator.oracle.OracleLiteral.Relation;
import dev.haltlog.evaluator.oracle.OracleLiteral.Sign;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Pool;
import dev.haltlog.evaluator.oracle.OracleTerm.Special;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies every rule of a stratum to all atoms, left to right, until nothing is new. */
final class NaiveEvaluator {
  private static final int MAX_STEPS = 150_000;

  /**
   * A program's meaning.
   *
   * @param atoms all that the rules derive, even where that is no model
   * @param fired the rules with a head whose body held
   */
  record Result(Set<Fun> atoms, boolean consistent, Set<Rule> fired) {}

  /** The atoms, by the name of their predicate. */
  private final Map<String, Set<Fun>> atoms = new HashMap<>();

  private final Set<Rule> fired = new HashSet<>();
  private boolean violated;
  private int steps;

  private NaiveEvaluator() {}

  /** The result, or none for a sample that is {@link TooLarge}. */
  static Optional<Result> evaluate(GeneratedProgram sample) {
    try {
      return Optional.of(new NaiveEvaluator().run(sample));
    } catch (TooLarge e) {
      return Optional.empty();
    }
  }

  private Result run(GeneratedProgram sample) {
    for (List<Rule> stratum : sample.strata()) {
      boolean changed = true;
      while (changed) {
        changed = false;
        for (Rule rule : stratum) {
          changed |= apply(rule);
        }
      }
    }
    Set<Fun> all = atoms.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    boolean contradictory = all.stream().anyMatch(atom -> all.contains(atom.negated()));
    return new Result(all, !violated && !contradictory, fired);
  }

  private boolean apply(Rule rule) {
    boolean changed = false;
    for (Binding binding : solutions(rule.body(), Binding.EMPTY)) {
      violated |= rule.head().isEmpty();
      for (OracleTerm atom : rule.head().map(binding::expand).orElse(List.of())) {
        step();
        fired.add(rule);
        changed |= named((Fun) atom).add((Fun) atom);
      }
    }
    return changed;
  }

  private Set<Binding> solutions(List<OracleLiteral> literals, Binding given) {
    Set<Binding> found = Set.of(given);
    for (OracleLiteral literal : literals) {
      Set<Binding> next = new LinkedHashSet<>();
      found.forEach(binding -> next.addAll(solutions(literal, binding)));
      found = next;
    }
    return found;
  }

  private List<Binding> solutions(OracleLiteral literal, Binding binding) {
    step();
    if (literal instanceof Plain it) {
      return plain(it, binding);
    }
    if (literal instanceof Compare it) {
      return compare(it, binding);
    }
    if (literal instanceof Aggregate it) {
      return guarded(it.sign(), summarise(it, binding), it.guards(), binding);
    }
    if (literal instanceof Cardinality it) {
      return guarded(it.sign(), count(it, binding), it.guards(), binding);
    }
    Conditional it = (Conditional) literal;
    return onlyIf(
        solutions(it.condition(), binding).stream()
            .noneMatch(local -> solutions(it.literal(), local).isEmpty()),
        binding);
  }

  private List<Binding> plain(Plain literal, Binding binding) {
    if (literal.sign() == Sign.POSITIVE) {
      return matches(literal.atom(), binding);
    }
    return onlyIf(
        binding.expand(literal.atom()).stream()
            .anyMatch(atom -> matches(atom, binding).isEmpty() == (literal.sign() == Sign.NOT)),
        binding);
  }

  private List<Binding> matches(OracleTerm pattern, Binding binding) {
    List<Binding> found = new ArrayList<>();
    for (Fun atom : candidates(pattern)) {
      step();
      found.addAll(binding.match(pattern, atom));
    }
    return found;
  }

  /** Only the left side of an equation may hold unbound variables. */
  private static List<Binding> compare(Compare literal, Binding binding) {
    List<Binding> found = new ArrayList<>();
    for (OracleTerm right : binding.expand(literal.right())) {
      if (literal.relation() == Relation.EQUAL && literal.sign() == Sign.POSITIVE) {
        found.addAll(binding.match(literal.left(), right));
        continue;
      }
      for (OracleTerm left : binding.expand(literal.left())) {
        if (Order.holds(left, literal.relation(), right) != (literal.sign() == Sign.NOT)) {
          found.add(binding);
        }
      }
    }
    return found;
  }

  private OracleTerm summarise(Aggregate aggregate, Binding binding) {
    Set<List<OracleTerm>> tuples = new HashSet<>();
    for (Element element : aggregate.elements()) {
      solutions(element.condition(), binding)
          .forEach(local -> tuples.addAll(local.expand(element.tuple())));
    }
    Stream<OracleTerm> weights =
        tuples.stream().flatMap(tuple -> tuple.stream().limit(1)).filter(it -> it != Special.NULL);
    return switch (aggregate.summary()) {
      case COUNT -> new Num(tuples.size());
      case SUM -> sum(weights);
      case SUM_POSITIVE -> sum(weights.filter(it -> Order.compare(it, new Num(0)) > 0));
      case MIN -> weights.min(Order::compare).orElse(Special.SUP);
      case MAX -> weights.max(Order::compare).orElse(Special.INF);
    };
  }

  private static Num sum(Stream<OracleTerm> weights) {
    return new Num(
        weights
            .filter(Num.class::isInstance)
            .map(it -> ((Num) it).value())
            .reduce(BigDecimal.ZERO, BigDecimal::add));
  }

  /** A ground literal over an atom counts once, however many elements yield it. */
  private OracleTerm count(Cardinality cardinality, Binding binding) {
    Set<Plain> holding = new HashSet<>();
    for (Conditional element : cardinality.elements()) {
      Plain literal = (Plain) element.literal();
      for (Binding local : solutions(element.condition(), binding)) {
        Stream<? extends OracleTerm> instances =
            literal.sign() == Sign.POSITIVE
                ? candidates(literal.atom()).stream()
                    .filter(atom -> !local.match(literal.atom(), atom).isEmpty())
                : local.expand(literal.atom()).stream();
        instances
            .map(atom -> new Plain(literal.sign(), atom))
            .filter(instance -> !plain(instance, local).isEmpty())
            .forEach(holding::add);
      }
    }
    return new Num(holding.size());
  }

  /** A negated aggregate fails some guard, under one reading of all their bounds. */
  private List<Binding> guarded(Sign sign, OracleTerm value, List<Guard> guards, Binding binding) {
    if (sign != Sign.NOT) {
      return List.copyOf(
          solutions(guards.stream().map(it -> test(value, it, it.bound())).toList(), binding));
    }
    for (List<OracleTerm> bounds : binding.expand(guards.stream().map(Guard::bound).toList())) {
      for (int i = 0; i < bounds.size(); i++) {
        if (solutions(test(value, guards.get(i), bounds.get(i)), binding).isEmpty()) {
          return List.of(binding);
        }
      }
    }
    return List.of();
  }

  private static OracleLiteral test(OracleTerm value, Guard guard, OracleTerm bound) {
    return guard.onLeft() || guard.relation() == Relation.EQUAL
        ? new Compare(Sign.POSITIVE, bound, guard.relation(), value)
        : new Compare(Sign.POSITIVE, value, guard.relation(), bound);
  }

  private Set<Fun> candidates(OracleTerm atom) {
    return named((Fun) (atom instanceof Pool ? atom.parts().get(0) : atom));
  }

  private Set<Fun> named(Fun atom) {
    return atoms.computeIfAbsent(atom.name(), unused -> new LinkedHashSet<>());
  }

  private static List<Binding> onlyIf(boolean holds, Binding binding) {
    return holds ? List.of(binding) : List.of();
  }

  private void step() {
    if (++steps > MAX_STEPS) {
      throw new TooLarge();
    }
  }
}
