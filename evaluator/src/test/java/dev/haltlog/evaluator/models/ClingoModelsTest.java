package dev.haltlog.evaluator.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.StableModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * {@code -Dhaltlog.clingo=N} compares N programs with choices with the {@code clingo} on the path.
 */
@EnabledIfSystemProperty(named = "haltlog.clingo", matches = "[0-9]+")
class ClingoModelsTest {
  @Test
  void bothFindTheSameModelsAndClingoDoesInTheGroundProgramToo() throws IOException {
    Map<String, Integer> counts = new TreeMap<>();
    List<String> differences = new ArrayList<>();
    for (long seed = Long.getLong("haltlog.seed", 0), compared = 0;
        compared < Integer.getInteger("haltlog.clingo");
        seed++) {
      String text = new ChoicePrograms(seed).program();
      StableModels solved;
      try {
        solved = Program.parse(text).solve();
      } catch (ProgramException e) {
        assertThat(e).as(text).hasMessageContaining("recursion through");
        counts.merge("refused", 1, Integer::sum);
        continue;
      }
      // clingo repeats some models of conditional disjuncts. DefinitionTest holds that none comes
      // twice.
      Set<String> own = Set.copyOf(Solutions.of(solved));
      if (!own.equals(Set.copyOf(Solutions.clingo(text)))
          || !own.equals(Set.copyOf(Solutions.clingo(Solutions.ground(solved))))) {
        differences.add("seed " + seed + ": " + text);
      }
      compared++;
      counts.merge(
          own.isEmpty() ? "no model" : own.size() == 1 ? "one answer" : "several answers",
          1,
          Integer::sum);
    }
    System.out.println("Programs with choices: " + counts);
    assertThat(differences).isEmpty();
  }
}
