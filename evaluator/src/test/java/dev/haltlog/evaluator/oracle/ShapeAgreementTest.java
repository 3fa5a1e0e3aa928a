package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Modes;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.internal.control.Technique;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Holds the planner's techniques against the naive evaluator. {@code -Dhaltlog.shapes=N} sets the
 * number of programs, and {@code -Dhaltlog.seed=N} the first.
 */
class ShapeAgreementTest {
  private static final int PROGRAMS = Integer.getInteger("haltlog.shapes", 200);
  private static final int MIN_USES = 3;

  private record Use(Technique technique, Modes mode) {}

  @Test
  void everyTechniqueAgreesWithNaiveEvaluationInEveryMode() {
    Map<Use, Set<Long>> uses = new ConcurrentHashMap<>();
    long first = Long.getLong("haltlog.seed", 0);
    for (long seed = first; seed < first + PROGRAMS; seed++) {
      GeneratedProgram sample = ShapeGenerator.generate(seed);
      Optional<NaiveEvaluator.Result> expected = NaiveEvaluator.evaluate(sample);
      if (expected.isPresent()) {
        check(sample, Answers.naive(expected.get(), OracleTermPrinter.HALTLOG), uses);
      }
    }
    for (PlanTechnique technique : PlanTechnique.values()) {
      for (Modes mode : Modes.values()) {
        assertThat(uses.getOrDefault(new Use(technique, mode), Set.of()))
            .as("the programs that used %s when %s", technique, mode)
            .hasSizeGreaterThanOrEqualTo(MIN_USES);
      }
    }
  }

  /**
   * One technique can keep another from being chosen, so each run forces a random choice of them.
   */
  private static void check(
      GeneratedProgram sample, Set<String> expected, Map<Use, Set<Long>> uses) {
    String text = ProgramPrinter.print(sample, OracleTermPrinter.HALTLOG);
    Program program = Program.parse(text);
    Dice dice = new Dice(sample.seed());
    for (Modes mode : Modes.values()) {
      Set<Technique> forced =
          List.of(PlanTechnique.values()).stream()
              .filter(it -> dice.percent(60))
              .collect(Collectors.toSet());
      Techniques techniques =
          new Techniques(
              forced,
              it ->
                  uses.computeIfAbsent(new Use(it, mode), unused -> ConcurrentHashMap.newKeySet())
                      .add(sample.seed()));
      String context = "seed %d, %s, forcing %s:%n%s".formatted(sample.seed(), mode, forced, text);
      Set<String> actual;
      try {
        actual = Answers.haltlog(() -> mode.evaluate(program, techniques));
      } catch (RuntimeException e) {
        throw new AssertionError(context, e);
      }
      assertThat(actual).as(() -> context).containsExactlyElementsOf(expected);
    }
  }
}
