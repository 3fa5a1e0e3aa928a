package dev.haltlog.evaluator.oracle;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code -Dhaltlog.programs=N} sets the number of programs in each dialect. */
class NaiveAgreementTest {
  private static final int PROGRAMS = Integer.getInteger("haltlog.programs", 100);

  @ParameterizedTest
  @EnumSource(names = {"INTEGERS", "DECIMALS"})
  void engineAgreesWithNaiveEvaluation(LanguageSubset dialect) {
    ConstructCounts tally = new ConstructCounts();
    OracleCase.series(dialect, PROGRAMS)
        .forEach(
            trial -> {
              trial.checkHaltlog();
              tally.add(trial);
            });
    tally.assertNotVacuous();
  }
}
