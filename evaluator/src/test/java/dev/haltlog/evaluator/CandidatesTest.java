package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.demand.Call;
import dev.haltlog.analysis.internal.demand.MagicSets;
import dev.haltlog.analysis.internal.parse.Parser;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Source;
import dev.haltlog.analysis.internal.syntax.Variables;
import dev.haltlog.evaluator.demand.GraphPrograms;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A query takes the first rewrite that is proved, so the later ones are held to the model here. */
class CandidatesTest {
  @Test
  void everyRewriteGivesTheFilteredModel() {
    int tried = 0;
    int programs = Integer.getInteger("haltlog.programs", 20);
    for (int seed = 0; seed < programs; seed++) {
      String text = String.join("\n", new GraphPrograms(seed).lines());
      Program program = Program.parse(text);
      long from = seed % 5;
      List<Row> expected =
          program.evaluate().table("p4").sorted().stream()
              .filter(it -> it.asLong(0) == from)
              .toList();
      Atom atom = Parser.atom(new Source("query", "p4(" + from + ",Y)", null));
      Call call = Call.of(atom, Variables.of(List.of()));
      for (Candidates.Candidate candidate :
          new Candidates(program, call, io.vavr.collection.List.empty(), false).safe()) {
        assertThat(answers(candidate, atom))
            .as("%s of%n%s", atom, text)
            .containsAll(expected.stream().map(Row::values).toList())
            .filteredOn(it -> it.get(0).asLong() == from)
            .hasSameSizeAs(expected);
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(3 * programs);
  }

  @Test
  void layersOfHelpersAreNotCopiedForEveryChainOfCallers() {
    StringBuilder text = new StringBuilder("f0(X,X). f1(X,X).");
    for (int i = 2; i <= 20; i++) {
      text.append(
          " f%d(z,z). f%1$d(s(X),Z) :- f%1$d(X,V), f%d(V,W), f%d(W,Z).".formatted(i, i - 1, i - 2));
    }
    Program program = Program.builder().forQueries().text("p", text.toString()).build();
    Atom atom = Parser.atom(new Source("query", "f20(z,Y)", null));
    MagicSets.Rewritten rewritten =
        MagicSets.rewrite(
            program.rules(),
            java.util.Set.of(),
            io.vavr.collection.List.empty(),
            Call.of(atom, Variables.of(List.of())),
            new MagicSets.Strategy(java.util.Set.of(), MagicSets.Style.KEYED));
    assertThat(rewritten.calls().size()).isBetween(20, 200);
  }

  private static List<List<Value>> answers(Candidates.Candidate candidate, Atom atom) {
    Program seeded = candidate.seeded(atom);
    Limits limits = Limits.defaults();
    Headings headings = new Headings(seeded.rules().program(), seeded.input());
    return candidate.evaluate(
        seeded,
        seeded.permit(limits, true),
        atom,
        limits,
        result ->
            new Table(
                    atom.signature(),
                    result.database().relation(candidate.answers()).rows().frozen(),
                    result.database().terms(),
                    headings.of(atom.signature()))
                .stream().map(Row::values).toList());
  }
}
