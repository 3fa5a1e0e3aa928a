package dev.haltlog.evaluator.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.Verdict;
import dev.haltlog.evaluator.Derivation;
import dev.haltlog.evaluator.LimitException;
import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.NoModelException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Query;
import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.Table;
import dev.haltlog.evaluator.Value;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;

/**
 * On random programs, a query's answers are those of the whole model that match, and each has a
 * derivation.
 */
class QueryAgreementTest {
  private static final int PROGRAMS = Integer.getInteger("haltlog.programs", 25);

  private final Map<String, Integer> counts = new TreeMap<>();

  @ParameterizedTest
  @org.junit.jupiter.params.provider.EnumSource(names = {"INTEGERS", "DECIMALS"})
  void answersAreTheFilteredModel(LanguageSubset dialect) {
    OracleCase.series(dialect, PROGRAMS).forEach(this::check);
    System.out.println("Queries: " + counts);
    assertThat(counts).containsKeys("with answers", "without");
  }

  private void check(OracleCase trial) {
    String text = ProgramPrinter.print(trial.sample(), OracleTermPrinter.HALTLOG);
    Program program = Program.parse(text);
    if (!trial.expected().consistent()) {
      assertThatThrownBy(
              () ->
                  Program.parse(text + " unrelated.")
                      .query("unrelated")
                      .evaluateUnproven(Limits.defaults()))
          .as(text)
          .isInstanceOf(NoModelException.class);
      return;
    }
    Random random = new Random(trial.sample().seed());
    List<Table> tables = program.evaluateUnproven(Limits.defaults()).tables();
    List<Value> values =
        tables.stream()
            .flatMap(it -> it.sorted().stream())
            .flatMap(it -> it.values().stream())
            .toList();
    for (int i = 0; i < 3 && !values.isEmpty(); i++) {
      ask(program, tables.get(random.nextInt(tables.size())), values, random, text);
    }
  }

  private void ask(Program program, Table table, List<Value> values, Random random, String text) {
    List<Row> rows = table.sorted();
    Row model = rows.isEmpty() ? null : rows.get(random.nextInt(rows.size()));
    Map<Integer, Value> bound = new TreeMap<>();
    StringJoiner atom =
        new StringJoiner(",", table.predicate().name() + "(", ")")
            .setEmptyValue(table.predicate().name());
    for (int column = 0; column < table.predicate().arity(); column++) {
      atom.add("V" + column);
      if (random.nextBoolean()) {
        bound.put(
            column,
            model != null && random.nextInt(4) > 0
                ? model.get(column)
                : values.get(random.nextInt(values.size())));
      }
    }
    List<Row> expected =
        rows.stream()
            .filter(
                row -> bound.keySet().stream().allMatch(it -> row.get(it).equals(bound.get(it))))
            .toList();
    Query query =
        program
            .query(
                atom.toString(), bound.keySet().stream().map(it -> "V" + it).toArray(String[]::new))
            .with(bound.values().toArray());
    String context = atom + " with " + bound + " of\n" + text;
    try {
      assertThat(
              query
                  .evaluateUnproven(Limits.defaults().withMaxAtoms(50_000))
                  .tables()
                  .get(0)
                  .sorted())
          .as(context)
          .isEqualTo(expected);
      if (model != null) {
        Derivation why = program.whyUnproven(model.toString(), Limits.defaults());
        assertThat(why.holds()).as(context).isTrue();
        assertThat(why.toText(0)).startsWith(model.toString());
      }
    } catch (LimitException e) {
      assertThat(program.check().verdict()).as(context).isNotEqualTo(Verdict.TERMINATES);
      counts.merge("unproved", 1, Integer::sum);
    } catch (RuntimeException e) {
      throw new AssertionError(context, e);
    }
    counts.merge(expected.isEmpty() ? "without" : "with answers", 1, Integer::sum);
  }
}
