package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a series of trials has exercised, so that agreement on nothing does not pass. */
final class ConstructCounts {
  private static final List<String> CONSTRUCTS =
      List.of(
          "not ",
          "not not ",
          "_",
          "..",
          "[",
          "\"",
          " != ",
          " < ",
          " = ",
          " : ",
          "*",
          "/",
          "\\",
          "&",
          "^",
          "#count",
          "#sum{",
          "#sum+",
          "#min",
          "#max");

  private final Set<String> constructsFired = new HashSet<>();
  private int programs;
  private int withoutModel;
  private int rules;
  private int rulesFired;
  private int largestModel;

  void add(OracleCase trial) {
    List<Rule> proper =
        trial.sample().strata().stream()
            .flatMap(List::stream)
            .filter(rule -> !rule.body().isEmpty())
            .toList();
    programs++;
    rules += proper.size();
    if (!trial.expected().consistent()) {
      withoutModel++;
      return;
    }
    List<Rule> fired = proper.stream().filter(trial.expected().fired()::contains).toList();
    String text =
        ProgramPrinter.print(
            new GeneratedProgram(0, List.of(), List.of(fired)), OracleTermPrinter.HALTLOG);
    CONSTRUCTS.stream().filter(text::contains).forEach(constructsFired::add);
    rulesFired += fired.size();
    largestModel = Math.max(largestModel, trial.expected().atoms().size());
  }

  void assertNotVacuous() {
    assertThat(rulesFired).as("rules that derive something").isGreaterThan(rules * 2 / 5);
    assertThat(constructsFired).as("constructs in those rules").containsAll(CONSTRUCTS);
    assertThat(withoutModel).as("programs without a model").isBetween(1, programs / 5);
    assertThat(largestModel).as("atoms in the largest model").isGreaterThan(100);
  }
}
