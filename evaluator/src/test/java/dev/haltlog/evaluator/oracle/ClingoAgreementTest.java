package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dhaltlog.clingo=N} compares N programs with the {@code clingo} on the path. */
@EnabledIfSystemProperty(named = "haltlog.clingo", matches = "[0-9]+")
class ClingoAgreementTest {
  /** The two spell lists differently, so each is held to the naive answer in its own spelling. */
  @Test
  void engineAndClingoAgree() {
    ConstructCounts tally = new ConstructCounts();
    OracleCase.series(LanguageSubset.CLINGO, Integer.getInteger("haltlog.clingo"))
        .forEach(
            trial -> {
              trial.checkClingo();
              trial.checkHaltlog();
              tally.add(trial);
            });
    tally.assertNotVacuous();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dev.haltlog.evaluator.oracle.RecordedCase#all")
  void clingoStillGivesTheRecordedAnswer(RecordedCase recorded) {
    assertThat(String.join(" ", Answers.clingo(recorded.program()))).isEqualTo(recorded.answer());
  }
}
