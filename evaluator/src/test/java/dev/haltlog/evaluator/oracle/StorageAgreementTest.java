package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Modes;
import dev.haltlog.evaluator.NoModelException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.TechniqueCounts;
import dev.haltlog.evaluator.Value;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Sends small random programs down the paths of the storage that are meant for large ones. {@code
 * -Dhaltlog.programs=N} sets the number of programs.
 */
class StorageAgreementTest {
  private static final int PROGRAMS = Integer.getInteger("haltlog.programs", 150);

  @Test
  void everyTechniqueAgreesWithNaiveEvaluation() {
    TechniqueCounts counts = new TechniqueCounts();
    OracleCase.series(LanguageSubset.INTEGERS, PROGRAMS)
        .forEach(trial -> trial.checkHaltlog(text -> answer(text, trial.sample().seed(), counts)));
    // LiveModelTest counts the removals.
    counts.assertEachRan(EnumSet.complementOf(EnumSet.of(StorageTechnique.REMOVAL)), PROGRAMS / 15);
  }

  private static Set<String> answer(String text, long seed, TechniqueCounts counts) {
    Random random = new Random(seed);
    Program program = withEdgesLoadedTwice(Program.parse(text));
    Set<Set<String>> answers = new HashSet<>();
    for (Modes mode : Modes.values()) {
      Techniques techniques = counts.forcingSome(StorageTechnique.values(), random);
      answers.add(Answers.haltlog(() -> mode.evaluate(program.withOnlyShownTables(), techniques)));
    }
    assertThat(answers).as("the answers of the modes for %s", text).hasSize(1);
    return answers.iterator().next();
  }

  /** The same program, with its binary facts also given as rows that repeat. */
  private static Program withEdgesLoadedTwice(Program program) {
    try {
      List<List<Value>> edges = new ArrayList<>();
      for (Row row : Modes.INTERPRETED.evaluate(program).table("e", 2)) {
        edges.add(row.values());
        edges.add(edges.get(edges.size() / 2));
      }
      return edges.isEmpty() ? program : program.withFacts("e", edges);
    } catch (NoModelException e) {
      return program;
    }
  }
}
