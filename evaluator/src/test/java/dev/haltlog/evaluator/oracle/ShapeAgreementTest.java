package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Modes;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.TechniqueCounts;
import dev.haltlog.evaluator.internal.control.Technique;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the planner's techniques against the naive evaluator. {@code -Dhaltlog.shapes=N} sets the
 * number of programs, and {@code -Dhaltlog.seed=N} the first.
 */
class ShapeAgreementTest {
  private static final int PROGRAMS = Integer.getInteger("haltlog.shapes", 200);
  private static final int MIN_USES = 3;

  /**
   * One technique can keep another from being chosen, so each run forces a random choice of them.
   */
  @Test
  void everyTechniqueAgreesWithNaiveEvaluationInEveryMode() {
    Map<Modes, TechniqueCounts> counts = new EnumMap<>(Modes.class);
    long first = Long.getLong("haltlog.seed", 0);
    for (long seed = first; seed < first + PROGRAMS; seed++) {
      GeneratedProgram sample = ShapeGenerator.generate(seed);
      NaiveEvaluator.evaluate(sample)
          .ifPresent(it -> check(sample, Answers.naive(it, OracleTermPrinter.HALTLOG), counts));
    }
    for (Modes mode : Modes.values()) {
      counts.get(mode).assertEachRan(List.of(PlanTechnique.values()), MIN_USES);
    }
  }

  private static void check(
      GeneratedProgram sample, Set<String> expected, Map<Modes, TechniqueCounts> counts) {
    String text = ProgramPrinter.print(sample, OracleTermPrinter.HALTLOG);
    Program program = Program.parse(text);
    Dice dice = new Dice(sample.seed());
    for (Modes mode : Modes.values()) {
      List<Technique> forced =
          Stream.<Technique>concat(
                  Stream.of(PlanTechnique.values()), Stream.of(StorageTechnique.values()))
              .filter(it -> dice.percent(it instanceof PlanTechnique ? 60 : 25))
              .toList();
      Techniques techniques =
          counts.computeIfAbsent(mode, unused -> new TechniqueCounts()).forcing(forced);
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
