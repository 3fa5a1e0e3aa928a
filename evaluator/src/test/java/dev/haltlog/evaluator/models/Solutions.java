package dev.haltlog.evaluator.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.StableModels;
import dev.haltlog.evaluator.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** What each solver answers, in one form: the sorted models, each as its sorted atoms. */
final class Solutions {
  private Solutions() {}

  static String atoms(Model model) {
    return model.shown().stream()
        .flatMap(Table::stream)
        .map(Row::toString)
        .sorted()
        .distinct()
        .collect(Collectors.joining(" "));
  }

  static List<String> of(StableModels models) {
    return models.stream().map(Solutions::atoms).sorted().toList();
  }

  static String ground(StableModels models) throws IOException {
    StringBuilder text = new StringBuilder();
    models.writeGround(text);
    return text.toString();
  }

  /**
   * The optimal models of the {@code clingo} on the path. Version 5.4 loses models in its
   * preprocessing of equivalences, so that is off.
   */
  static List<String> clingo(String program) throws IOException {
    Process process =
        new ProcessBuilder(
                "clingo",
                "--eq=0",
                "--models=0",
                "--opt-mode=optN",
                "--quiet=1,2",
                "--warn=none",
                "--outf=2")
            .start();
    try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
      // With a cost that is always there, clingo prints each optimal model once.
      in.write(program + "\n#minimize{ 0@-99 }.");
    }
    JsonNode answer = new ObjectMapper().readTree(process.getInputStream());
    assertThat(answer.get("Result").asText()).as(program).isIn("OPTIMUM FOUND", "UNSATISFIABLE");
    return answer.findValues("Value").stream()
        .map(
            model ->
                model
                    .valueStream()
                    .map(it -> it.asText())
                    .sorted()
                    .distinct()
                    .collect(Collectors.joining(" ")))
        .sorted()
        .toList();
  }
}
