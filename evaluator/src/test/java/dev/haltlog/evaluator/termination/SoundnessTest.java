package dev.haltlog.evaluator.termination;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.language.load.ProgramLoader;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.engine.ConstraintViolation;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.ground.Grounder;
import dev.haltlog.evaluator.internal.guard.Permit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Holds verdicts against the engine: what is proved reaches its fixpoint, on random inputs too, and
 * a witness keeps growing. {@code -Dhaltlog.mutants=N} sets the number of programs.
 *
 * <p>A finite model can be too large to finish, and no run can tell it from an infinite one. The
 * test lists such programs and fails; among the default number of programs there is none.
 */
class SoundnessTest {
  private static final int PROGRAMS = Integer.getInteger("haltlog.mutants", 600);
  private static final long FIRST_SEED = Long.getLong("haltlog.seed", 0);
  private static final int INPUTS = 3;

  private final Map<String, Integer> counts = new TreeMap<>();

  private final List<String> doubts = new ArrayList<>();

  @Test
  void noVerdictIsContradicted() throws IOException {
    List<LabelledProgram> seeds =
        LabelledProgram.all().stream().filter(it -> it.answer().endsWith("input")).toList();
    for (long seed = FIRST_SEED, checked = 0; checked < PROGRAMS; seed++) {
      NearMisses random = new NearMisses(seed);
      String text = random.program(seeds);
      Report report;
      try {
        report = Program.parse(text).check();
      } catch (ProgramException unsafeOrMalformed) {
        continue;
      }
      checked++;
      count(LabelledProgram.answer(report));
      String context = "seed " + seed + ": " + text;
      if (report.toText().contains("checker rejected")) {
        doubts.add("the checker rejected a proof of " + context + "\n");
      }
      if (report.verdict() == Verdict.TERMINATES) {
        mustEnd(text, context);
        for (int input = 0;
            input < INPUTS && report.scope().orElseThrow() == Scope.ANY_INPUT;
            input++) {
          String facts = random.facts(inputPredicates(text));
          mustEnd(text + " " + facts, context + " with " + facts);
        }
      }
      for (JsonNode witness : new ObjectMapper().readTree(report.toJson()).findValues("witness")) {
        StringBuilder facts = new StringBuilder();
        witness.get("facts").forEach(fact -> facts.append(' ').append(fact.asText()));
        mustGrow(text + facts, context);
      }
    }
    System.out.println("Verdicts on " + PROGRAMS + " programs: " + counts);
    assertThat(counts).containsKeys("any-input", "this-input", "diverges", "unknown");
    assertThat(doubts).isEmpty();
  }

  private enum Outcome {
    ENDS,
    OVERFLOW,
    FAULT,
    REFUSED,
    CUT_OFF
  }

  private void mustEnd(String text, String context) {
    Outcome outcome = run(text, 2_000_000);
    count("runs: " + outcome);
    if (outcome == Outcome.CUT_OFF) {
      doubts.add("no fixpoint was reached for " + context + "\n");
    }
  }

  /** A verdict takes integers as unbounded, so a growing model may end in an overflow. */
  private void mustGrow(String text, String context) {
    Outcome outcome = run(text, 30_000);
    count("witnesses: " + outcome);
    if (outcome == Outcome.ENDS
        || outcome == Outcome.FAULT
        || (outcome == Outcome.OVERFLOW && run(text, 1_000) != Outcome.CUT_OFF)) {
      doubts.add("the witness gave " + outcome + " for " + context + "\n");
    }
  }

  private static Outcome run(String text, long atoms) {
    try {
      Permit permit =
          Permit.limited(
              load(text),
              Input.NONE,
              RunSettings.DEFAULT.repeatable().withMaxAtoms(atoms).withMaxSteps(20 * atoms));
      if (permit.program().strata().firstChoice().isDefined()) {
        Grounder.ground(permit);
      } else {
        Engine.evaluate(permit);
      }
      return Outcome.ENDS;
    } catch (ConstraintViolation e) {
      return Outcome.ENDS;
    } catch (ProgramException e) {
      if (e.getMessage().contains("integer overflow")) {
        return Outcome.OVERFLOW;
      }
      return e.getMessage().contains("recursion through") ? Outcome.REFUSED : Outcome.FAULT;
    } catch (LimitReached reached) {
      return reached.kind() == LimitReached.Kind.CAPACITY ? Outcome.FAULT : Outcome.CUT_OFF;
    }
  }

  private static List<Signature> inputPredicates(String text) {
    LogicProgram program = load(text);
    return program.predicates().stream().filter(it -> !program.isDerived(it)).toList();
  }

  private static LogicProgram load(String text) {
    return new ProgramLoader().text("p", text).load().program();
  }

  private void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }
}
