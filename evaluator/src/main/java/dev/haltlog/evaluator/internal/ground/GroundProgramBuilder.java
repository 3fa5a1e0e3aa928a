package dev.haltlog.evaluator.internal.ground;

import static dev.haltlog.evaluator.internal.ground.GroundProgram.FALSE;
import static dev.haltlog.evaluator.internal.ground.GroundProgram.TRUE;

import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Rule;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Sum;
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
 * Collects ground rules, and gives each formula a literal. What is true or false outright is
 * folded.
 */
final class GroundProgramBuilder {
  /**
   * An atom whose rules are right only if it is on no positive loop through what it reads.
   *
   * @param construct what it stands for, in words
   */
  record Fence(int atom, List<Integer> reads, String construct, Span span) {}

  private final List<Rule> rules = new ArrayList<>();
  private final List<Sum> sums = new ArrayList<>();
  private final List<Fence> fences = new ArrayList<>();
  private final Map<Integer, Integer> negations = new HashMap<>();
  private int atoms;

  /** New atoms are numbered above {@code atoms}. */
  GroundProgramBuilder(int atoms) {
    this.atoms = atoms;
    rules.add(new Rule(false, new int[] {TRUE}, new int[0]));
  }

  GroundProgram finish(Rows named, List<GroundProgram.Weights> levels) {
    return new GroundProgram(atoms, named, rules, sums, levels);
  }

  List<Fence> fences() {
    return fences;
  }

  int fresh() {
    return ++atoms;
  }

  void rule(int[] heads, int... body) {
    int[] live = conjunction(body);
    if (live != null && Arrays.stream(heads).noneMatch(it -> it == TRUE)) {
      rules.add(
          new Rule(
              false, heads.length < 2 ? heads : Arrays.stream(heads).distinct().toArray(), live));
    }
  }

  void choice(int head, int... body) {
    int[] live = conjunction(body);
    if (live != null && head != TRUE) {
      rules.add(new Rule(true, new int[] {head}, live));
    }
  }

  /** {@code not not a} gives no support to what reads it, so it is not {@code a}. */
  int not(int literal) {
    return literal > 0 || literal == FALSE
        ? -literal
        : -negations.computeIfAbsent(literal, this::define);
  }

  int and(int... literals) {
    int[] live = conjunction(literals);
    if (live == null) {
      return FALSE;
    }
    return live.length == 0 ? TRUE : live.length == 1 ? live[0] : define(live);
  }

  int or(Collection<Integer> literals) {
    List<Integer> live = literals.stream().filter(it -> it != FALSE).distinct().toList();
    if (live.contains(TRUE)) {
      return TRUE;
    }
    if (live.size() < 2) {
      return live.isEmpty() ? FALSE : live.get(0);
    }
    int atom = fresh();
    live.forEach(it -> rule(new int[] {atom}, it));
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
    sums.add(new Sum(fresh(), terms, bound));
    return atoms;
  }

  /** The same as the literal, for a formula that must not be recursive through these atoms. */
  int fence(int literal, List<Integer> reads, String construct, Span span) {
    if (reads.isEmpty() || Math.abs(literal) == TRUE) {
      return literal;
    }
    int atom = define(literal);
    fences.add(new Fence(atom, reads, construct, span));
    return atom;
  }

  private int define(int... body) {
    int atom = fresh();
    rules.add(new Rule(false, new int[] {atom}, body));
    return atom;
  }

  /** Without the literals that are true; null if one is false. */
  private static int @Nullable [] conjunction(int[] literals) {
    int[] live = new int[literals.length];
    int count = 0;
    for (int literal : literals) {
      if (literal == FALSE) {
        return null;
      }
      if (literal != TRUE) {
        live[count++] = literal;
      }
    }
    return count == live.length ? live : Arrays.copyOf(live, count);
  }
}
