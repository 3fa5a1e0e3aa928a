package dev.haltlog.analysis.internal.language.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.Programs;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnifierTest {
  private static Atom atom(String text) {
    return Programs.core("h :- " + text + ".").clauses().head().uses().head().atom();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p(X,f(Y)); p(a,Z); p(a,f(Y))
          p(X,X); p(f(Y),f(g(Z))); p(f(g(Z)),f(g(Z)))
          p(X,Y,Y); p(Y,Z,1); p(1,1,1)
          p(f(X),X); p(Y,Y);
          p(X,Y); p(f(Y),f(X));
          p(X,Y,X); p(f(X),f(Y),Y);
          p(f(a)); p(f(a,a));
          p(a); p("a");
          """)
  void findsTheMostGeneralUnifierWithTheOccursCheck(String left, String right, String common) {
    Option<Unifier> unifier = Unifier.of(atom(left), atom(right));
    assertThat(unifier.map(it -> it.apply(atom(left)).toString()).getOrNull()).isEqualTo(common);
    assertThat(unifier.map(it -> it.apply(atom(right)).toString()).getOrNull()).isEqualTo(common);
  }

  @Test
  void copesWithAUnifierThatIsExponentialAsATree() {
    String variables = List.range(1, 100).map(i -> "X" + i).mkString(",");
    String doubled = List.range(0, 99).map(i -> "f(X" + i + ",X" + i + ")").mkString(",");
    assertThat(Unifier.of(atom("p(" + variables + ")"), atom("p(" + doubled + ")")).get().isSmall())
        .isFalse();
  }

  @Test
  void theIndexFindsExactlyTheAtomsThatUnify() {
    Random random = new Random(1);
    List<String> terms =
        List.of("X", "Y", "a", "b", "1", "f(X)", "f(a)", "f(f(Y))", "g(X,Y)", "g(X,X)");
    List<Atom> atoms =
        List.fill(
            150,
            () ->
                atom(
                    List.fill(3, () -> terms.get(random.nextInt(terms.size())))
                        .mkString("p(", ",", ")")));
    AtomIndex<Integer> index = new AtomIndex<>();
    atoms.forEachWithIndex(index::add);
    for (Atom query : atoms) {
      assertThat(index.unifying(query).flatMap(AtomIndex.Group::values).sorted().toJavaList())
          .isEqualTo(
              List.range(0, atoms.size())
                  .filter(i -> Unifier.of(atoms.get(i).copy(0), query).isDefined())
                  .toJavaList());
    }
  }
}
