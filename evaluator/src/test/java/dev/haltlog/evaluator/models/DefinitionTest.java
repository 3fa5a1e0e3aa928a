package dev.haltlog.evaluator.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.StableModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Holds the solver against the definition, by brute force: a stable model is a minimal model of its
 * reduct. An atom is a bit, and a set of atoms an {@code int}.
 */
class DefinitionTest {
  private static final int ATOMS = 7;

  /**
   * A ground rule. {@code twice} holds the atoms under {@code not not}. From {@code least} to
   * {@code most} of the atoms in {@code counted} must hold; those are on no positive loop.
   */
  private record Rule(
      boolean isChoice,
      int heads,
      int positive,
      int negative,
      int twice,
      int counted,
      int least,
      int most) {
    boolean isInReduct(int model) {
      int count = Integer.bitCount(counted & model);
      return (negative & model) == 0 && (twice & ~model) == 0 && least <= count && count <= most;
    }

    /** Whether the set satisfies this rule's reduct by the model. */
    boolean holds(int set, int model) {
      return !isInReduct(model)
          || (positive & ~set) != 0
          || (isChoice ? (heads & model & ~set) == 0 : (heads & set) != 0);
    }

    @Override
    public String toString() {
      String head = String.join("; ", names(heads, ""));
      List<String> body = new ArrayList<>(names(positive, ""));
      body.addAll(names(negative, "not "));
      body.addAll(names(twice, "not not "));
      body.add(least + " { " + String.join("; ", names(counted, "")) + " } " + most);
      return (isChoice ? "{ " + head + " }" : head) + " :- " + String.join(", ", body) + ".\n";
    }
  }

  private static List<String> names(int set, String prefix) {
    return IntStream.range(0, ATOMS)
        .filter(it -> (set >> it & 1) == 1)
        .mapToObj(it -> prefix + "p(" + it + ")")
        .toList();
  }

  private static int randomAtoms(Random random, int most, int from, int to) {
    return random
        .ints(random.nextInt(most + 1), from, to)
        .map(it -> 1 << it)
        .reduce(0, (a, b) -> a | b);
  }

  /** Atoms 0 to 2 rest on nothing positively, so they can be counted. */
  private static List<Rule> program(Random random) {
    List<Rule> rules =
        new ArrayList<>(
            List.of(
                new Rule(
                    true,
                    randomAtoms(random, 5, 0, 3),
                    0,
                    randomAtoms(random, 1, 0, ATOMS),
                    0,
                    0,
                    0,
                    0)));
    for (int count = 2 + random.nextInt(10); count > 0; count--) {
      int heads =
          random.nextInt(9) == 0
              ? 0
              : randomAtoms(random, 2, 3, ATOMS) | 1 << (3 + random.nextInt(ATOMS - 3));
      int counted = random.nextInt(4) == 0 ? randomAtoms(random, 5, 0, 3) : 0;
      int least = counted == 0 ? 0 : random.nextInt(3);
      rules.add(
          new Rule(
              random.nextInt(5) == 0,
              heads,
              randomAtoms(random, 2, 0, ATOMS),
              randomAtoms(random, 1, 0, ATOMS),
              random.nextInt(5) == 0 ? randomAtoms(random, 1, 0, ATOMS) : 0,
              counted,
              least,
              least + random.nextInt(2)));
    }
    return rules;
  }

  /** A proper subset of a set is a smaller number, so the range below the model covers them all. */
  private static boolean isStable(List<Rule> rules, int model) {
    IntPredicate satisfies = set -> rules.stream().allMatch(rule -> rule.holds(set, model));
    return satisfies.test(model)
        && IntStream.range(0, model).filter(set -> (set & ~model) == 0).noneMatch(satisfies);
  }

  private static String text(int set) {
    return String.join(" ", names(set, ""));
  }

  @Test
  void modelsConsequencesAndOptimaAreThoseOfTheDefinition() {
    Map<Integer, Integer> programsByModels = new TreeMap<>();
    for (int seed = 0; seed < Integer.getInteger("haltlog.programs", 1000); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<Rule> rules = program(random);
      String text = rules.stream().map(Rule::toString).collect(Collectors.joining());
      int[] weights = random.ints(ATOMS, -2, 3).toArray();
      IntUnaryOperator cost =
          model -> IntStream.range(0, ATOMS).map(it -> (model >> it & 1) * weights[it]).sum();
      int[] stable = IntStream.range(0, 1 << ATOMS).filter(it -> isStable(rules, it)).toArray();
      int least = Arrays.stream(stable).map(cost).min().orElse(0);
      boolean optimises = seed % 3 == 0;
      int[] expected =
          Arrays.stream(stable).filter(it -> !optimises || cost.applyAsInt(it) == least).toArray();
      for (int atom = 0; optimises && atom < ATOMS; atom++) {
        text += ":~ p(%d). [%d,%1$d]".formatted(atom, weights[atom]);
      }
      StableModels found = Program.parse(text).solve();
      assertThat(Solutions.of(found))
          .as(text)
          .isEqualTo(Arrays.stream(expected).mapToObj(DefinitionTest::text).sorted().toList());
      assertThat(Solutions.atoms(found.brave()))
          .as(text)
          .isEqualTo(text(Arrays.stream(expected).reduce(0, (a, b) -> a | b)));
      assertThat(Solutions.atoms(found.cautious()))
          .as(text)
          .isEqualTo(text(Arrays.stream(expected).reduce((a, b) -> a & b).orElse(0)));
      programsByModels.merge(Math.min(expected.length, 3), 1, Integer::sum);
    }
    assertThat(programsByModels).containsKeys(0, 1, 2, 3);
  }
}
