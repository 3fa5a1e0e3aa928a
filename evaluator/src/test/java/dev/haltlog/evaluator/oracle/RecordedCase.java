package dev.haltlog.evaluator.oracle;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A program beside what clingo 5.4.1 answers. In the resource a blank line ends a case, its first
 * line names it, and its lines that start with {@code %>} hold the atoms, sorted as text.
 */
record RecordedCase(String name, String program, String answer) {
  private static final String MARK = "%>";

  static List<RecordedCase> all() throws IOException {
    try (InputStream in = RecordedCase.class.getResourceAsStream("clingo-answers.lp")) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return Arrays.stream(text.split("\n\n")).map(RecordedCase::parse).toList();
    }
  }

  private static RecordedCase parse(String block) {
    return new RecordedCase(
        block.substring("% ".length(), block.indexOf('\n')),
        block + "\n",
        block
            .lines()
            .filter(line -> line.startsWith(MARK))
            .map(line -> line.substring(MARK.length()).strip())
            .collect(Collectors.joining(" ")));
  }

  @Override
  public String toString() {
    return name;
  }
}
