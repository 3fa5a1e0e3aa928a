package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Invariant;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.Polyhedron;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.StandardProgram;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds linear invariants of derived predicates, by abstract interpretation over template
 * polyhedra.
 *
 * <p>An invariant is a lower bound in one <em>direction</em>: a vector of small coefficients for
 * the norms of the arguments, from a fixed list. Starting from "no atom exists", each bound is
 * lowered until no rule breaks it. One that keeps sinking is widened to the next threshold, or
 * dropped. A narrowing pass then recovers the bounds that the rules' conditions give.
 *
 * <p>A body atom with structure, such as {@code half(s(X),Y)}, then gets invariants of its own,
 * from just the rules that can derive it.
 */
public final class InvariantInference {
  private static final int LOWERINGS_BEFORE_WIDENING = 3;
  private static final int MAX_DIRECTIONS = 400;
  private static final int MAX_THRESHOLDS = 24;
  private static final int PATTERN_DEPTH = 3;

  /**
   * Bounds are rounded down to this many decimal places, which matches the slack of 0.999 that the
   * checker allows an invariant on integers.
   */
  private static final int SCALE = 3;

  /** The least value so far of the norms in one direction; null once it is dropped. */
  private static final class Bound {
    final int[] direction;
    @Nullable BigDecimal least;
    int lowerings;

    Bound(int[] direction) {
      this.direction = direction;
    }
  }

  private final StandardProgram program;
  private final Norm norm;
  private final Function<Signature, List<ArgumentPosition>> positions;
  private final Assumptions given;
  private final Budget budget;
  private final Map<Signature, List<Bound>> bounds = new HashMap<>();
  private final Map<Signature, List<Invariant>> invariants = new java.util.LinkedHashMap<>();

  private InvariantInference(
      StandardProgram program,
      Norm norm,
      Function<Signature, List<ArgumentPosition>> positions,
      Assumptions given,
      Budget budget) {
    this.program = program;
    this.norm = norm;
    this.positions = positions;
    this.given = given;
    this.budget = budget;
  }

  /**
   * Adds the invariants under one norm.
   *
   * @param strata groups of derived predicates, each after those that it reads
   * @param calls the body atoms that are worth invariants of their own
   */
  public static Assumptions withInvariants(
      StandardProgram program,
      List<List<Signature>> strata,
      List<Atom> calls,
      Norm norm,
      Function<Signature, List<ArgumentPosition>> positions,
      Assumptions given,
      Budget budget) {
    InvariantInference inference = new InvariantInference(program, norm, positions, given, budget);
    strata.forEach(
        stratum -> inference.solve(stratum.filter(it -> !positions.apply(it).isEmpty())));
    List<Atom> patterns =
        calls
            .filter(it -> inference.bounds.containsKey(it.signature()))
            .map(InvariantInference::pattern)
            .distinct()
            .filter(it -> !it.equals(Invariant.anyAtom(it.signature())));
    patterns.sortBy(it -> it.asTerm().nodes()).forEach(inference::specialise);
    return new Assumptions(
        given.premises(),
        given.kinds(),
        given.invariants().appendAll(List.ofAll(inference.invariants.values()).flatMap(it -> it)));
  }

  /** The atom's outer structure, over variables that are all different. */
  private static Atom pattern(Atom atom) {
    int[] next = {0};
    return atom.map(term -> outline(term, PATTERN_DEPTH, next));
  }

  private static Term outline(Term term, int depth, int[] next) {
    return term instanceof Variable || depth == 0
        ? Variable.anonymous(next[0]++)
        : term.withChildren(term.children().map(child -> outline(child, depth - 1, next)));
  }

  private void specialise(Atom pattern) {
    List<Invariant> known = invariants.getOrDefault(pattern.signature(), List.empty());
    List<List<BigDecimal>> heads = heads(pattern);
    List<Bound> own = directions(positions.apply(pattern.signature()).size()).map(Bound::new);
    own.forEach(bound -> bound.least = least(bound, heads, pattern.signature()));
    // The rule "pattern :- pattern" tells what already follows from the general invariants.
    PositiveRule call =
        new PositiveRule(
            -1,
            pattern,
            List.of(pattern),
            List.empty(),
            List.empty(),
            Variables.NONE,
            program.rules().head().span());
    RulePolyhedron general =
        new RulePolyhedron(
            call, norm, new Assumptions(List.empty(), LinkedHashMap.empty(), known), false, budget);
    List<Invariant> found =
        heads.isEmpty() ? List.of(neverHolds(pattern)) : irredundant(pattern, own);
    invariants.put(
        pattern.signature(),
        known.appendAll(
            found.filter(it -> !general.polyhedron().entails(general.at(it, pattern)))));
  }

  private Invariant neverHolds(Atom pattern) {
    return new Invariant(pattern, norm, LinkedHashMap.empty(), BigDecimal.ONE.negate());
  }

  private void solve(List<Signature> stratum) {
    stratum.forEach(it -> invariants.put(it, List.of(neverHolds(Invariant.anyAtom(it)))));
    List<BigDecimal> thresholds =
        norm == Norm.VALUE ? thresholds(stratum) : List.of(BigDecimal.ZERO);
    stabilise(stratum, thresholds);
    if (norm == Norm.VALUE) {
      for (Signature predicate : stratum.filter(bounds::containsKey)) {
        List<List<BigDecimal>> heads = heads(Invariant.anyAtom(predicate));
        Objects.requireNonNull(bounds.get(predicate))
            .forEach(
                bound ->
                    bound.least = heads.isEmpty() ? bound.least : least(bound, heads, predicate));
        publish(predicate);
      }
      stabilise(stratum, thresholds);
    }
  }

  private void stabilise(List<Signature> stratum, List<BigDecimal> thresholds) {
    Map<Signature, java.util.List<Signature>> readers = new HashMap<>();
    for (Signature reader : stratum) {
      for (Signature read :
          program.definition(reader).flatMap(PositiveRule::body).map(Atom::signature).distinct()) {
        readers.computeIfAbsent(read, unused -> new ArrayList<>()).add(reader);
      }
    }
    Set<Signature> pending = stratum.toJavaSet(LinkedHashSet::new);
    while (!pending.isEmpty()) {
      Signature predicate = pending.iterator().next();
      pending.remove(predicate);
      if (lower(predicate, thresholds)) {
        publish(predicate);
        pending.addAll(readers.getOrDefault(predicate, java.util.List.of()));
      }
    }
  }

  /**
   * Lowers the predicate's bounds to take in all that its rules give. Returns whether any changed.
   */
  private boolean lower(Signature predicate, List<BigDecimal> thresholds) {
    List<List<BigDecimal>> heads = heads(Invariant.anyAtom(predicate));
    if (heads.isEmpty()) {
      return false;
    }
    boolean isFirst = !bounds.containsKey(predicate);
    boolean changed = isFirst;
    for (Bound bound :
        bounds.computeIfAbsent(
            predicate, it -> directions(positions.apply(it).size()).map(Bound::new))) {
      BigDecimal old = bound.least;
      BigDecimal now = isFirst || old != null ? least(bound, heads, predicate) : null;
      if (isFirst) {
        bound.least = now;
      } else if (old != null && (now == null || now.compareTo(old) < 0)) {
        changed = true;
        boolean widen = ++bound.lowerings > LOWERINGS_BEFORE_WIDENING;
        bound.least =
            now == null || !widen ? now : thresholds.find(it -> it.compareTo(now) <= 0).getOrNull();
      }
    }
    return changed;
  }

  /**
   * The points and rays that generate the possible norms at the predicate's positions, over all
   * rules that derive an instance of the pattern.
   */
  private List<List<BigDecimal>> heads(Atom pattern) {
    List<ArgumentPosition> own = positions.apply(pattern.signature());
    return program
        .definition(pattern.signature())
        .flatMap(rule -> rule.deriving(pattern))
        .flatMap(
            rule -> {
              List<Invariant> known =
                  rule.body()
                      .map(Atom::signature)
                      .distinct()
                      .flatMap(it -> invariants.getOrDefault(it, List.empty()));
              RulePolyhedron rulePolyhedron =
                  new RulePolyhedron(
                      rule,
                      norm,
                      new Assumptions(given.premises(), given.kinds(), known),
                      false,
                      budget);
              return rulePolyhedron
                  .polyhedron()
                  .project(own.map(it -> rulePolyhedron.at(it, rule.head())));
            })
        .distinct();
  }

  private @Nullable BigDecimal least(
      Bound bound, List<List<BigDecimal>> generators, Signature predicate) {
    boolean isInteger =
        norm != Norm.VALUE
            || positions
                .apply(predicate)
                .forAll(it -> given.kinds().get(it).contains(NumberKind.INTEGER));
    budget.spend((1L + generators.size() / 16) * (1 + bound.direction.length / 16));
    BigDecimal least = null;
    for (List<BigDecimal> generator : generators) {
      BigDecimal sum = BigDecimal.ZERO;
      int index = 0;
      for (BigDecimal coordinate : generator.tail()) {
        int factor = bound.direction[index++];
        sum = factor == 0 ? sum : sum.add(coordinate.multiply(BigDecimal.valueOf(factor)));
      }
      if (generator.head().signum() != 0) {
        BigDecimal value = sum.divide(generator.head(), SCALE, RoundingMode.FLOOR);
        least = least == null ? value : least.min(value);
      } else if (sum.signum() < 0) {
        return null;
      }
    }
    return least == null
        ? null
        : new Numeral(isInteger ? least.setScale(0, RoundingMode.CEILING) : least).value();
  }

  private void publish(Signature predicate) {
    invariants.put(
        predicate,
        irredundant(Invariant.anyAtom(predicate), Objects.requireNonNull(bounds.get(predicate))));
  }

  /** The bounds that do not follow from the others. */
  private List<Invariant> irredundant(Atom pattern, List<Bound> all) {
    List<ArgumentPosition> own = positions.apply(pattern.signature());
    budget.spend((long) all.size() * (own.size() / 16) * 4);
    List<Linear<ArgumentPosition>> forms = List.empty();
    for (Bound bound : all) {
      if (bound.least != null) {
        forms =
            forms.prepend(
                Linear.sum(
                        own.zipWithIndex(
                            (it, i) -> Linear.of(it).times(BigDecimal.valueOf(bound.direction[i]))))
                    .plus(Linear.constant(bound.least.negate())));
      }
    }
    // A form is dropped if earlier ones imply it, so one pass each way leaves few.
    return cutting(own, cutting(own, forms.reverse()).reverse())
        .reverse()
        .map(
            form ->
                new Invariant(
                    pattern,
                    norm,
                    form.unknowns()
                        .toLinkedMap(it -> it, it -> form.coefficient(it).toBigInteger()),
                    form.constant()));
  }

  private List<Linear<ArgumentPosition>> cutting(
      List<ArgumentPosition> own, List<Linear<ArgumentPosition>> forms) {
    Polyhedron<ArgumentPosition> polyhedron = new Polyhedron<>(budget);
    if (norm != Norm.VALUE) {
      own.forEach(it -> polyhedron.cut(Linear.of(it)));
    }
    int implicit = polyhedron.cuts().size();
    forms.forEach(polyhedron::cut);
    return polyhedron.cuts().drop(implicit);
  }

  /**
   * The vectors of -1, 0 and 1 to try, those with the fewest non-zero entries first, up to about
   * {@link #MAX_DIRECTIONS}.
   */
  private List<int[]> directions(int size) {
    List<int[]> all = List.empty();
    List<int[]> level = List.<int[]>of(new int[0]);
    for (int used = 1; used <= (norm == Norm.VALUE ? 3 : size); used++) {
      long count = level.map(start -> 2L * (size - start.length)).sum().longValue();
      if (used > 1 && all.size() + count > MAX_DIRECTIONS) {
        break;
      }
      budget.spend(count * (size / 64));
      level =
          level.flatMap(
              start ->
                  List.range(start.length, size)
                      .crossProduct(List.of(1, -1))
                      .map(
                          it -> {
                            int[] longer = Arrays.copyOf(start, it._1() + 1);
                            longer[it._1()] = it._2();
                            return longer;
                          }));

      all = all.appendAll(level);
    }
    // A relation such as size(X) >= 2*size(Y), as for halving, needs one coefficient of 2.
    for (int[] pair :
        all.filter(
            it ->
                norm != Norm.VALUE
                    && Arrays.stream(it).sum() == 0
                    && Arrays.stream(it).map(Math::abs).sum() == 2)) {
      all = all.append(Arrays.stream(pair).map(it -> it < 0 ? -2 : it).toArray());
    }
    return all.map(direction -> Arrays.copyOf(direction, size));
  }

  /** The numbers in the conditions, with either sign, from the greatest down. */
  private List<BigDecimal> thresholds(List<Signature> stratum) {
    return stratum
        .flatMap(program::definition)
        .flatMap(PositiveRule::conditions)
        .flatMap(it -> List.of(it.left(), it.right()))
        .flatMap(
            side ->
                side instanceof Numeral number
                    ? List.of(number.value(), number.value().negate())
                    : List.<BigDecimal>empty())
        .appendAll(
            given
                .columns()
                .flatMap(Premise.NumericColumn::greatest)
                .flatMap(it -> List.of(it, it.negate())))
        .prependAll(List.of(BigDecimal.ONE, BigDecimal.ZERO))
        .distinct()
        .take(MAX_THRESHOLDS)
        .sorted(Comparator.reverseOrder());
  }
}
