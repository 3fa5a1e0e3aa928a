package dev.haltlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private static String shown(Duration quiet) {
    StringWriter terminal = new StringWriter();
    try (ProgressLine line = new ProgressLine(new PrintWriter(terminal), quiet)) {
      line.accept(new Progress(2, 3, 1500, 1_234_567));
    }
    return terminal.toString();
  }

  @Test
  void aLongRunShowsOneLineAndWipesIt() {
    assertThat(shown(Duration.ZERO))
        .startsWith("\r\u001B[Kstratum 2 of 3, round 1,500, 1,234,567 atoms, ")
        .endsWith(" MB\r\u001B[K");
  }

  @Test
  void aShortRunShowsNothing() {
    assertThat(shown(Duration.ofDays(1))).isEmpty();
  }
}
