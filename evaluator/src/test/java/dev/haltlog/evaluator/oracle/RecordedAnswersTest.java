package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecordedAnswersTest {
  @ParameterizedTest(name = "{0}")
  @MethodSource("dev.haltlog.evaluator.oracle.RecordedCase#all")
  void engineGivesClingosAnswer(RecordedCase recorded) {
    assertThat(String.join(" ", Answers.haltlog(recorded.program()))).isEqualTo(recorded.answer());
  }
}
