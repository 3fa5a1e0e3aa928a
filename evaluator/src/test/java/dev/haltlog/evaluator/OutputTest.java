package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\t",
          ",",
          ";",
          "\"",
          "\n",
          "\r",
          "\r\n",
          "007",
          "1.5",
          "é",
          "東",
          "\uD83D\uDE00",
          "#",
          "a",
          "\\",
          "\u00A0",
          "sep=;",
          "|");

  @TempDir Path directory;

  private static String atoms(Model model) throws IOException {
    StringBuilder text = new StringBuilder();
    model.write(text);
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({"CSV", "TSV"})
  void aDeclaredTableReadsBackTheSame(FileFormat format) throws IOException {
    String tables =
        "#table p(a: text, b: text). #table p(only: text). #table n(i: integer, d: decimal). #table"
            + " t(s: symbol, v: term). #table u(i, \"two words\"). #defined on/0. #defined off/0.";
    Program program =
        Program.parse(
            tables
                + " n(#null,#null). n(-9223372036854775808,0.000000001). n(1,7). on. u(1,\"x\")."
                + " u(2.5,\"7\"). t(a,[1,\"x,\\n"
                + "\"|b]). t(#null,\"\"). t(b,#sup). t(-c,(1,)). t(d,#null).");
    Random random = new Random(1);
    Supplier<String> text =
        () ->
            random
                .ints(random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    for (int row = 0; row < 3000; row++) {
      program = program.withFact("p", text.get(), text.get()).withFact("p", text.get());
    }
    Model model = program.evaluate();
    assertThat(model.write(directory, format)).allMatch(it -> it.message().contains("formula"));
    assertThat(atoms(Program.parse(tables).withFactsFrom(directory).evaluate()))
        .isEqualTo(atoms(model));
  }

  @Test
  void jsonHasAnObjectForEachRow() throws IOException {
    Program.parse("#table p(n, \"a\\\"b\", t). p(1.50,\"x\\\"]\",f(\"y\")). p(#null,z,2).")
        .evaluate()
        .write(directory, FileFormat.JSON);
    JsonNode rows = new ObjectMapper().readTree(directory.resolve("p.json").toFile());
    assertThat(rows.valueStream().map(JsonNode::toString))
        .containsExactlyInAnyOrder(
            "{\"n\":1.5,\"a\\\"b\":\"x\\\"]\",\"t\":\"f(\\\"y\\\")\"}",
            "{\"n\":null,\"a\\\"b\":\"z\",\"t\":\"2\"}");
  }

  @Test
  void whatWouldBeMisreadIsPointedOut() throws IOException {
    Model model = Program.parse("#table p(id, who, note). p(\"12\",ann,\"=1+1\").").evaluate();
    assertThat(
            model.write(directory, FileFormat.CSV).stream()
                .map(it -> it.message() + ": " + it.hint()))
        .containsExactly(
            "column id of p/3 will not read back the same: declare it text in #table",
            "column who of p/3 will not read back the same: declare it term in #table",
            "column note of p/3 holds text that a spreadsheet would take for a formula: import the"
                + " column as text, rather than opening the file");
  }

  @ParameterizedTest
  @CsvSource({
    "=A1, true",
    "+1+2, true",
    "-2+3, true",
    "@SUM, true",
    "'\tx', true",
    "-5, false",
    "-, false",
    "a=b, false"
  })
  void aFormulaIsPointedOut(String cell, boolean isFormula) throws IOException {
    assertThat(Program.parse("").withFact("p", cell).evaluate().write(directory, FileFormat.CSV))
        .hasSize(isFormula ? 1 : 0);
  }

  @Test
  void aFileThatWasReadIsNeverReplaced() throws IOException {
    String content = "a,note\n1,keep me\n";
    Path file = Files.writeString(directory.resolve("p.csv"), content);
    Path alias = Files.createSymbolicLink(directory.resolve("alias"), directory);
    Program program = Program.parse("#table p(a). q(X) :- p(X).").withFactsFrom(directory);

    assertThatThrownBy(() -> program.withFact("p", 2).evaluate().write(alias, FileFormat.CSV))
        .hasMessageContainingAll("p.csv", "nothing was written");
    assertThat(directory.resolve("q.csv")).doesNotExist();

    assertThat(program.evaluate().write(alias, FileFormat.CSV))
        .singleElement()
        .asString()
        .contains("p.csv is left as it is");
    assertThat(directory.resolve("q.csv")).hasContent("c1\n1");

    Model other =
        Program.parse("#table r(a). #load r " + Value.of(file.toString()) + ". p(5).").evaluate();
    assertThatThrownBy(() -> other.write(directory, FileFormat.CSV)).hasMessageContaining("p.csv");
    assertThat(file).hasContent(content);
  }

  @Test
  void aZeroByteIsPointedOut() throws IOException {
    assertThat(
            Program.parse("#table p(a: text).")
                .withFact("p", "\0")
                .evaluate()
                .write(directory, FileFormat.CSV)
                .toString())
        .contains("zero byte");
  }

  @Test
  void aFailureLeavesTheOldFilesAndNoOthers() throws IOException {
    Files.writeString(directory.resolve("a.csv"), "old");
    Files.createDirectory(directory.resolve("b.csv"));
    assertThatThrownBy(
            () -> Program.parse("a(1). b(2).").evaluate().write(directory, FileFormat.CSV))
        .hasMessageContaining("b.csv");
    assertThatThrownBy(
            () ->
                Program.parse("a(1). t(0,l). t(N+1,n(T,T)) :- t(N,T), N < 99.")
                    .evaluate()
                    .write(directory, FileFormat.CSV))
        .isInstanceOf(LimitException.class);
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("a.csv", "b.csv");
    assertThat(directory.resolve("a.csv")).hasContent("old");
  }
}
