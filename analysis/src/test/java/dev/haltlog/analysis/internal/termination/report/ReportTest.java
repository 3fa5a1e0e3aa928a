package dev.haltlog.analysis.internal.termination.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.internal.Programs;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String AWKWARD = "p(X) :- % why\n   p(X), X != \"\\\"]; \\\\ &lt; 東\".";

  private static Report report(String program) {
    return new AnalysisReport(Programs.analyse(program));
  }

  private static JsonNode json(String program) throws IOException {
    return new ObjectMapper().readTree(report(program).toJson());
  }

  @Test
  void jsonGivesEachComponentsRulesTechniqueAndWeights() throws IOException {
    JsonNode report = json(Programs.TREE_VISIT);
    assertThat(report.get("verdict").asText()).isEqualTo("terminates");
    assertThat(report.get("scope").asText()).isEqualTo("any-input");
    assertThat(report.get("components")).hasSize(1);
    JsonNode component = report.get("components").get(0);
    assertThat(component.get("rules").findValuesAsText("line")).containsExactly("2", "3");
    assertThat(component.get("technique").asText()).isEqualTo("rule-bounded");
    assertThat(component.get("weights")).hasToString("{\"visit/3\":[2,1,2]}");
  }

  @Test
  void jsonGivesThePublishedCycleTestOnItsOwn() throws IOException {
    JsonNode report = json(Programs.DISAGREEING);
    assertThat(report.has("scope")).isFalse();
    assertThat(report.at("/components/0/proved").asBoolean(true)).isFalse();
    assertThat(report.at("/components/0/publishedCycleTest").asText()).isEqualTo("passes");
    assertThat(json(Programs.REPAID).at("/components/0/measures/0/weights")).hasToString("[1,1]");
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    assertThat(json(AWKWARD).at("/components/0/rules/0/text").asText())
        .isEqualTo("p(X) :- p(X), X != \"\\\"]; \\\\ &lt; 東\".");
    assertThat(report(AWKWARD).toDot())
        .contains(
            "[label=\"p.lp:1\\np(X) :- p(X), X != \\\"\\\\\\\"]; \\\\\\\\ &amp;lt; 東\\\".\"];");
  }

  @Test
  void dotDrawsTheFiringGraphWithAClusterForEachComponent() {
    String dot = report(Programs.MUTUAL).toDot();
    assertThat(dot.lines().filter(line -> line.contains("->")).map(String::strip))
        .containsExactly("r0 -> r0;", "r1 -> r0;", "r0 -> r1;");
    assertThat(dot).contains("label=\"rule-bounded\"; color=darkgreen; r0; r1;");
  }

  @Test
  void aRefusalNamesTheRulesTheArgumentsAndTheWayOut() {
    assertThat(report("q(a).\np(X,f(Y)) :- p(X,Y), not p(Y,Y).").toText())
        .startsWith("unknown")
        .contains("p.lp:2  p(X,f(Y)) :- p(X,Y), not p(Y,Y).", "argument 2 of p/2", "--unproven")
        .doesNotContain("argument 1");
  }
}
