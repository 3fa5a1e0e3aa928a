package dev.haltlog.evaluator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.language.load.ProgramLoader;
import dev.haltlog.analysis.internal.language.magic.AdornedPredicate;
import dev.haltlog.analysis.internal.language.magic.MagicSets;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.demand.GraphPrograms;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A query takes the first rewrite that is proved, so the later ones are held to the model here. */
class MagicRewritesTest {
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
      Atom atom = Parser.atom(new SourceText("query", "p4(" + from + ",Y)", null));
      AdornedPredicate call = AdornedPredicate.of(atom, Variables.of(List.of()));
      for (MagicRewrite rewrite :
          new MagicRewrites(
                  PreparedProgram.of(new ProgramLoader().text("p", text).load()),
                  call,
                  io.vavr.collection.List.empty(),
                  false)
              .safe()) {
        assertThat(answers(rewrite, atom))
            .as("%s of%n%s", atom, text)
            .containsAll(expected.stream().map(it -> List.of(it.asLong(0), it.asLong(1))).toList())
            .filteredOn(it -> it.get(0) == from)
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
    LogicProgram program =
        new ProgramLoader().allowingUnsafeRules().text("p", text.toString()).load().program();
    Atom atom = Parser.atom(new SourceText("query", "f20(z,Y)", null));
    MagicSets.Rewritten rewritten =
        MagicSets.rewrite(
            program,
            java.util.Set.of(),
            io.vavr.collection.List.empty(),
            AdornedPredicate.of(atom, Variables.of(List.of())),
            new MagicSets.Strategy(java.util.Set.of(), MagicSets.Style.KEYED));
    assertThat(rewritten.calls().size()).isBetween(20, 200);
  }

  private static List<List<Long>> answers(MagicRewrite rewrite, Atom atom) {
    return rewrite.evaluate(
        rewrite.seeded(atom).checks().permit(RunSettings.DEFAULT.unproven()),
        atom,
        result -> {
          TermStore terms = result.database().terms();
          List<List<Long>> rows = new ArrayList<>();
          result
              .database()
              .relation(rewrite.answers())
              .rows()
              .forEach(0, row -> rows.add(List.of(terms.integer(row[0]), terms.integer(row[1]))));
          return rows;
        });
  }
}
