package dev.haltlog.evaluator.internal.search;

import dev.haltlog.evaluator.internal.ground.GroundProgram;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Rule;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Weighted;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Clark's completion: every rule holds, and every true atom has a rule whose body holds and whose
 * other heads do not. Each variable that it adds is a function of the atoms.
 */
final class Completion {

  /**
   * Listing the other heads for each head of a disjunction takes quadratic space. With more than
   * this many, one cardinality constraint says that no two heads hold.
   */
  private static final int MAX_OTHER_HEADS = 4;

  private final SatSolver sat;
  private final Map<List<Integer>, Integer> conjunctions = new HashMap<>();

  private Completion(SatSolver sat) {
    this.sat = sat;
  }

  /**
   * Adds the completion to the solver. Returns, for each rule that has a head, the literal of its
   * body.
   */
  static int[] add(GroundProgram program, SatSolver sat) {
    Completion completion = new Completion(sat);
    int[] bodies = new int[program.rules().size()];
    Map<Integer, List<Integer>> supports = new HashMap<>();
    int[] rulesFor = new int[program.atoms() + 1];
    program.rules().forEach(rule -> Arrays.stream(rule.heads()).forEach(head -> rulesFor[head]++));
    BitSet defined = new BitSet();
    for (int index = 0; index < bodies.length; index++) {
      Rule rule = program.rules().get(index);
      if (rule.heads().length == 0) {
        sat.clause(negated(rule.body()));
      } else if (!rule.isChoice()
          && rule.heads().length == 1
          && rulesFor[rule.heads()[0]] == 1
          && isHeadOutsideBody(rule)) {
        // The head of an atom's only rule can stand for the body.
        bodies[index] = completion.define(rule.heads()[0], rule.body());
        defined.set(rule.heads()[0]);
      } else {
        bodies[index] = completion.and(rule.body());
        completion.rule(rule, bodies[index], supports);
      }
    }
    for (GroundProgram.WeightRule sum : program.weightRules()) {
      completion.define(sum.head(), sum.terms(), sum.bound());
      defined.set(sum.head());
    }
    for (int atom = defined.nextClearBit(1);
        atom <= program.atoms();
        atom = defined.nextClearBit(atom + 1)) {
      sat.clause(
          with(
              -atom, supports.getOrDefault(atom, List.of()).stream().mapToInt(it -> it).toArray()));
    }
    return bodies;
  }

  /** A copy of {@code others} with the literal at its end. */
  static int[] with(int literal, int[] others) {
    int[] all = Arrays.copyOf(others, others.length + 1);
    all[others.length] = literal;
    return all;
  }

  private static boolean isHeadOutsideBody(Rule rule) {
    return Arrays.stream(rule.body()).noneMatch(it -> Math.abs(it) == rule.heads()[0]);
  }

  private void rule(Rule rule, int body, Map<Integer, List<Integer>> supports) {
    int[] heads = rule.heads();
    if (!rule.isChoice()) {
      sat.clause(with(-body, heads));
    }
    int bodyAndOneHead = 0;
    if (heads.length > MAX_OTHER_HEADS + 1) {
      int twoHeads = sat.fresh();
      define(
          twoHeads,
          Arrays.stream(heads).mapToObj(it -> new Weighted(it, BigInteger.ONE)).toList(),
          BigInteger.TWO);
      bodyAndOneHead = and(body, -twoHeads);
    }
    for (int head : heads) {
      int support =
          bodyAndOneHead != 0
              ? bodyAndOneHead
              : and(with(body, negated(Arrays.stream(heads).filter(it -> it != head).toArray())));
      supports.computeIfAbsent(head, unused -> new ArrayList<>()).add(support);
    }
  }

  private int and(int... literals) {
    int[] remaining =
        Arrays.stream(literals)
            .filter(it -> it != GroundProgram.TRUE)
            .sorted()
            .distinct()
            .toArray();
    if (remaining.length < 2) {
      return remaining.length == 0 ? GroundProgram.TRUE : remaining[0];
    }
    return conjunctions.computeIfAbsent(
        Arrays.stream(remaining).boxed().toList(), unused -> define(sat.fresh(), remaining));
  }

  private int define(int variable, int[] conjunction) {
    for (int literal : conjunction) {
      sat.clause(-variable, literal);
    }
    sat.clause(with(variable, negated(conjunction)));
    return variable;
  }

  /**
   * Makes the variable equivalent to "the weights of the true literals reach the bound", by one
   * linear constraint for each direction.
   */
  private void define(int variable, List<Weighted> terms, BigInteger bound) {
    List<Weighted> reached = new ArrayList<>(terms);
    reached.add(new Weighted(-variable, bound));
    sat.atLeast(reached, bound);
    BigInteger missing = Weighted.total(terms).add(BigInteger.ONE).subtract(bound);
    List<Weighted> missed =
        new ArrayList<>(
            terms.stream().map(it -> new Weighted(-it.literal(), it.weight())).toList());
    missed.add(new Weighted(variable, missing));
    sat.atLeast(missed, missing);
  }

  private static int[] negated(int[] literals) {
    return Arrays.stream(literals).map(it -> -it).toArray();
  }
}
