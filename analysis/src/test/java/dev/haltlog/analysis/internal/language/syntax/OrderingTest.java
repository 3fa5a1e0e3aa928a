package dev.haltlog.analysis.internal.language.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.language.parse.Parser;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class OrderingTest {
  private static List<Term> terms(String text) {
    return Parser.atom(new SourceText("t", "p(" + text + ")", null)).arguments();
  }

  @Test
  void valuesOfAllKindsAreInOneOrder() {
    List<Term> rising = terms("#inf, -1, 2.5, a, b, -a, \"a\", \"b\", g(9), f(1,1), f(1,2), #sup");
    for (int i = 0; i < rising.size(); i++) {
      for (int j = 0; j < rising.size(); j++) {
        assertThat(Ordering.decide(rising.get(i), Comparison.LESS, rising.get(j)).getOrNull())
            .as("%s < %s", rising.get(i), rising.get(j))
            .isEqualTo(i < j);
      }
    }
  }

  @Test
  void theOrderOfVariablesAndOfArithmeticIsUndecided() {
    for (String pair : List.of("X, 5", "f(X), f(5)", "X+1, 5", "f(X+1), f(\"a\")")) {
      List<Term> sides = terms(pair);
      assertThat(Ordering.decide(sides.head(), Comparison.LESS, sides.last()).getOrNull())
          .as(pair)
          .isNull();
    }
  }
}
