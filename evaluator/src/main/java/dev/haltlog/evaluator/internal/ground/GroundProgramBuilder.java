package dev.haltlog.evaluator.internal.ground;

import static dev.haltlog.evaluator.internal.ground.GroundProgram.FALSE;
import static dev.haltlog.evaluator.internal.ground.GroundProgram.TRUE;

import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Rule;
import dev.haltlog.evaluator.internal.ground.GroundProgram.WeightRule;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Weighted;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects ground rules until {@link #finish}. Each method for a formula returns a literal that
 * holds exactly where the formula does, and defines an auxiliary atom for it if need be. Constant
 * truth values are folded.
 */
final class GroundProgramBuilder {

  /**
   * An auxiliary atom whose definition is right only if it is on no positive loop. {@link
   * PositiveLoops} refuses a program in which it is.
   *
   * @param reads the atoms on which its formula depends positively
   * @param construct what it stands for, as an error message names it
   */
  record NonRecursive(int atom, List<Integer> reads, String construct, Span span) {}

  private final List<Rule> rules = new ArrayList<>();
  private final List<WeightRule> weightRules = new ArrayList<>();
  private final List<NonRecursive> nonRecursiveAtoms = new ArrayList<>();
  private final Map<Integer, Integer> negations = new HashMap<>();
  private int atoms;

  /** New atoms are numbered above {@code atoms}. */
  GroundProgramBuilder(int atoms) {
    this.atoms = atoms;
    rules.add(new Rule(false, new int[] {TRUE}, new int[0]));
  }

  GroundProgram finish(Rows named, List<GroundProgram.Weights> levels) {
    return new GroundProgram(atoms, named, rules, weightRules, levels);
  }

  List<NonRecursive> nonRecursiveAtoms() {
    return nonRecursiveAtoms;
  }

  int fresh() {
    return ++atoms;
  }

  void rule(int[] heads, int... body) {
    int[] remaining = conjunction(body);
    if (remaining != null && Arrays.stream(heads).noneMatch(it -> it == TRUE)) {
      rules.add(
          new Rule(
              false,
              heads.length < 2 ? heads : Arrays.stream(heads).distinct().toArray(),
              remaining));
    }
  }

  void choice(int head, int... body) {
    int[] remaining = conjunction(body);
    if (remaining != null && head != TRUE) {
      rules.add(new Rule(true, new int[] {head}, remaining));
    }
  }

  /**
   * The default negation of a literal. That of {@code not a} needs an auxiliary atom: unlike {@code
   * a}, {@code not not a} is no positive dependency.
   */
  int not(int literal) {
    return literal > 0 || literal == FALSE
        ? -literal
        : -negations.computeIfAbsent(literal, this::define);
  }

  int and(int... literals) {
    int[] remaining = conjunction(literals);
    if (remaining == null) {
      return FALSE;
    }
    return remaining.length == 0 ? TRUE : remaining.length == 1 ? remaining[0] : define(remaining);
  }

  int or(Collection<Integer> literals) {
    List<Integer> remaining = literals.stream().filter(it -> it != FALSE).distinct().toList();
    if (remaining.contains(TRUE)) {
      return TRUE;
    }
    if (remaining.size() < 2) {
      return remaining.isEmpty() ? FALSE : remaining.get(0);
    }
    int atom = fresh();
    remaining.forEach(it -> rule(new int[] {atom}, it));
    return atom;
  }

  int atLeast(List<Weighted> terms, BigInteger bound) {
    if (bound.signum() <= 0) {
      return TRUE;
    }
    if (Weighted.total(terms).compareTo(bound) < 0) {
      return FALSE;
    }
    if (terms.stream().allMatch(it -> it.weight().compareTo(bound) >= 0)) {
      return or(terms.stream().map(Weighted::literal).toList());
    }
    weightRules.add(new WeightRule(fresh(), terms, bound));
    return atoms;
  }

  /**
   * A literal equivalent to the given one, whose formula must not be recursive through {@code
   * reads}.
   */
  int nonRecursive(int literal, List<Integer> reads, String construct, Span span) {
    if (reads.isEmpty() || Math.abs(literal) == TRUE) {
      return literal;
    }
    int atom = define(literal);
    nonRecursiveAtoms.add(new NonRecursive(atom, reads, construct, span));
    return atom;
  }

  private int define(int... body) {
    int atom = fresh();
    rules.add(new Rule(false, new int[] {atom}, body));
    return atom;
  }

  /** The literals without those that are true, or null if one is false. */
  private static int @Nullable [] conjunction(int[] literals) {
    int[] remaining = new int[literals.length];
    int count = 0;
    for (int literal : literals) {
      if (literal == FALSE) {
        return null;
      }
      if (literal != TRUE) {
        remaining[count++] = literal;
      }
    }
    return count == remaining.length ? remaining : Arrays.copyOf(remaining, count);
  }
}
