package dev.haltlog.evaluator.demand;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Query;
import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.Table;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Holds queries and derivations against the whole model of {@link GraphPrograms}. */
class DemandAgreementTest {
  private static final int PROGRAMS = Integer.getInteger("haltlog.programs", 40);

  @Test
  void aPreparedQueryGivesTheFilteredModelForEachValue() {
    int answers = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String text = String.join("\n", new GraphPrograms(seed).lines());
      Program program = Program.parse(text);
      String name = "p" + (GraphPrograms.PREDICATES - seed % 2);
      List<Row> all = program.evaluate().table(name).sorted();
      int column = seed / 2 % 2;
      Query query = program.query(name + "(A0,A1)", "A" + column);
      for (int node = 0; node < GraphPrograms.NODES; node++) {
        long wanted = node;
        List<Row> expected = all.stream().filter(it -> it.asLong(column) == wanted).toList();
        assertThat(query.with(node).evaluate().table(name).sorted())
            .as("%d in column %d of %s:%n%s", node, column, name, text)
            .isEqualTo(expected);
        answers += expected.size();
      }
    }
    assertThat(answers).isGreaterThan(PROGRAMS);
  }

  @Test
  void eachStepOfAPrintedDerivationIsValidAndNoDerivationIsLower() throws IOException {
    int derived = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      GraphPrograms random = new GraphPrograms(seed);
      List<String> lines = random.lines();
      // Every other program can be evaluated only on demand, which gives the same atoms.
      String text = String.join("\n", lines) + (seed % 2 == 0 ? "" : "\np1(X,Y) :- never(X).");
      Program program = Program.builder().forQueries().text("p", text).build();
      Model model = Program.parse(String.join("\n", lines)).evaluate();
      Map<String, Integer> heights = heights(lines, model);
      for (int i = 0; i < 4; i++) {
        String atom = "p" + (1 + i) + "(" + random.node() + "," + random.node() + ")";
        if (!isSafe(program, atom)) {
          continue;
        }
        JsonNode why = new ObjectMapper().readTree(program.why(atom).toJson(0));
        assertThat(why.get("holds").asBoolean())
            .as("%s of%n%s", atom, text)
            .isEqualTo(heights.containsKey(atom));
        if (heights.containsKey(atom)) {
          assertThat(checkedHeight(why.get("steps"), 0, lines, model))
              .as("%s of%n%s", atom, text)
              .isEqualTo(heights.get(atom));
          derived++;
        }
      }
    }
    assertThat(derived).isGreaterThan(PROGRAMS / 4);
  }

  private static boolean isSafe(Program program, String atom) {
    try {
      return program.query(atom).check().verdict() == Verdict.TERMINATES;
    } catch (ProgramException unsafe) {
      return false;
    }
  }

  /**
   * Asserts that the step's rule derives its atom from its premises alone, and returns the step's
   * height.
   */
  private static int checkedHeight(JsonNode steps, int id, List<String> lines, Model model) {
    JsonNode step = steps.get(id);
    String line = lines.get(step.get("line").asInt() - 1);
    if (step.get("kind").asText().equals("fact")) {
      assertThat(line).isEqualTo(step.get("text").asText() + ".");
      return 0;
    }
    Set<String> premises = new TreeSet<>();
    int height = 1;
    for (JsonNode premise : step.get("premises")) {
      if (!steps.get(premise.asInt()).get("kind").asText().equals("condition")) {
        premises.add(steps.get(premise.asInt()).get("text").asText());
        height = Math.max(height, 1 + checkedHeight(steps, premise.asInt(), lines, model));
      }
    }
    assertThat(step(List.of(line), premises, model)).contains(step.get("text").asText());
    return height;
  }

  /** The round in which naive evaluation first finds each atom. */
  private static Map<String, Integer> heights(List<String> lines, Model model) {
    Map<String, Integer> heights = new HashMap<>();
    lines.stream()
        .filter(it -> !it.contains(":-"))
        .forEach(it -> heights.put(it.replace(".", ""), 0));
    for (int round = 1, known = -1; known < heights.size(); round++) {
      known = heights.size();
      for (String atom :
          step(lines.stream().filter(it -> it.contains(":-")).toList(), heights.keySet(), model)) {
        heights.putIfAbsent(atom, round);
      }
    }
    return heights;
  }

  /**
   * One application of the rules: their plain atoms read the given ones, and all else reads the
   * model.
   */
  private static List<String> step(List<String> rules, Set<String> given, Model model) {
    StringBuilder text = new StringBuilder();
    rules.forEach(
        rule ->
            text.append("out_")
                .append(rule.replaceAll("(?<=:- |; )(p\\d\\(\\w,\\w\\))(?=[;.])", "in_$1")));
    given.forEach(atom -> text.append(" in_").append(atom).append('.'));
    model.tables().stream()
        .flatMap(Table::stream)
        .forEach(atom -> text.append(' ').append(atom).append('.'));
    return Program.parse(text.toString()).evaluate().tables().stream()
        .flatMap(Table::stream)
        .map(Row::toString)
        .filter(it -> it.startsWith("out_"))
        .map(it -> it.substring(4))
        .toList();
  }
}
