package dev.haltlog.evaluator.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.Atoms;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns get their types from all files and the rules together. */
class ColumnTypingTest {
  private static final String TWO = "#table a(k). #table b(k). #show r/1. ";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          r(K) :- a(K), b(K). => k¶007¶12 => k¶12¶5 => r("12"). => b.csv is read as text, to match column k of a.csv
          r(K) :- a(K), b(K). => k¶X1¶12 => k¶12¶5 => r("12"). => read as text
          r(K) :- b(K), not a(K). => k¶007¶12 => k¶12¶5 => r("5"). => read as text
          r(K) :- a(J), b(K), J = K. => k¶007¶12 => k¶12¶5 => r("12"). => read as text
          r(K) :- a(J), b(K), J != K. => k¶007¶12 => k¶12 => r("12"). => read as text
          c(K) :- a(K). d(K,1) :- b(K). r(K) :- c(K), d(K,_). => k¶007¶12 => k¶12 => r("12"). => read as text
          c([f(K)]) :- a(K). r(K) :- c([f(K)|_]), b(K). => k¶007¶12 => k¶12 => r("12"). => read as text
          r(N) :- b(K), N = #count{ 1 : a(K) }. => k¶007¶12 => k¶12 => r(1). => read as text
          r(1) :- a(K) : b(K). => k¶007¶12 => k¶12 => r(1). => read as text
          r(K) :- a(K). r(K) :- b(K). => k¶007¶12 => k¶12¶5 => r("007"). r("12"). r("5"). => read as text
          r(K) :- a(K). r(K) :- b(K). => k¶007 => k¶12 => r(12). r("007"). => ``
          r(K) :- a(K), b(K), K > 5. => k¶007¶012 => k¶12¶7 => r(7). r(12). => ``
          r(K) :- a(K), b(K). s(K+1) :- b(K). => k¶007 => k¶7 => r(7). => "007" is read as a number, since the rule at
          r(S) :- S = #sum{ K : a(K) }. => k¶01¶02 => k¶1 => r(3). => ``
          r(M) :- M = #max{ K : a(K) }. => k¶09¶100 => k¶1 => r(100). => is read as a number
          r(K) :- a(K), b(J), K < J. => k¶09 => k¶010 => r(9). => is read as a number
          r(1) :- a(7). => k¶007 => k¶1 => r(1). => is read as a number
          r(K) :- a(K), K = 1..9. => k¶007 => k¶1 => r(7). => ``
          r(K) :- a(K+1). => k¶007 => k¶1 => r(6). => ``
          r(K) :- a(K), w(K). w("12"). => k¶12¶5 => k¶1 => r("12"). => to match the strings here
          r(K) :- a(K), K != "NA". => k¶12¶NA => k¶1 => r("12"). => to match the strings here
          r(K) :- a(K), b(K). => k¶12¶\\N => k¶12¶5 => r(12). => a.csv:3:1: note: "\\\\N" is read as #null
          r(K) :- a(K). => k¶1¶NA¶n/a¶NULL¶NaN¶#N/A => k¶1 => r(#null). r(1). => as are 4 more cells in column k
          r(K) :- a(K). => k¶DE¶NA => k¶1 => r("DE"). r("NA"). => ``
          r(K) :- a(K). => k¶NA => k¶1 => r("NA"). => ``
          r(K) :- a(K), not b(K). => k¶NA => k¶1 => r(#null). => #null
          r(K) :- a(K). => k¶007¶NA => k¶1 => r("007"). r("NA"). => ``
          r(K) :- a(K). => k¶1.10¶1.1 => k¶1 => r(1.1). => "1.10" and "1.1" are read as the same number
          r(K) :- a(K). => k¶1e3¶1000 => k¶1 => r(1000). => are read as the same number
          r(K) :- a(K). => k¶-0¶0 => k¶1 => r(0). => are read as the same number
          r(K) :- a(K), K > 0. => k¶07¶007 => k¶1 => r(7). => are read as the same number
          r(K) :- a(K), b(K). => k¶1.10 => k¶1.1 => r(1.1). => "1.1" in column k of b.csv
          r(K) :- a(K). => k¶12.50¶3.00 => k¶1 => r(3). r(12.5). => ``
          r(K) :- a(K). => k¶+4930123456 => k¶1 => r("+4930123456"). => ``
          r(K) :- a(K). => k¶+44¶+1 => k¶1 => r(1). r(44). => without its +
          r(K) :- a(K), K > 0. => k¶+44¶-1 => k¶1 => r(44). => ``
          r(K) :- a(K). => k¶123456789012345678901 => k¶1 => r("123456789012345678901"). => ``
          r(K) :- a(K), K > 0. => k¶123456789012345678901 => k¶1 => r(1.23456789012345678901e20). => ``
          r(K) :- a(K). => k¶1.5E+30¶2e-3 => k¶1 => r(0.002). r(1.5e30). => ``
          r(K) :- a(K), b(K). => k¶x¶y => k¶1 => `` => the numbers in argument 1 of b/1 never equal the strings
          r(K) :- a(K), b(K). s(K+1) :- b(K). => k¶X1¶12 => k¶12 => `` => never equal the strings
          r(K) :- a(K), K > 5. => k¶1¶one¶two => k¶1 => r("1"). r("one"). r("two"). => a.csv:3:1: warning: "one" is no plain number
          r(K) :- a(K). => k;x¶1,250;a¶12,5;b => k¶1 => r(1.25). r(12.5). => ``
          c((K,1)) :- a(K). d((K,1)) :- b(K). r(T) :- c(T), d(T). => k¶007¶12 => k¶12 => r(("12",1)). => read as text
          c(f(K)) :- b(K). w(f("12")). r(T) :- c(T), not w(T). => k¶1 => k¶12¶5 => r(f("5")). => to match the strings here
          r(N) :- N = #count{ K : a(K); K : b(K) }. => k¶007¶12 => k¶12 => r(2). => read as text
          r(N) :- N = #count{ K,a : a(K); K : b(K) }. => k¶007¶12 => k¶12 => r(3). => ``
          r(X) :- b(X). s :- a(K), b(K). => k¶007¶12 => k¶12¶NA¶"" => r(#null). r("12"). => "NA" is read as #null
          r(X) :- b(X), X != "". s :- a(K), b(K). => k¶007¶12 => k¶12¶"" => r("12"). => read as text
          r(1) :- a(#null). => k¶007¶"" => k¶1 => `` => this tests for #null
          r(K) :- a(K), b(K). => k¶02134¶10001 => k¶2134 => `` => "02134" does not match "2134" in column k of b.csv
          r(K) :- a(K), b(K). => k¶1¶007 => k¶1.0 => `` => "1.0" does not match "1"
          r(K) :- a(K), b(K). => k¶007¶7 => k¶007¶7 => r("007"). r("7"). => ``
          r(K) :- a(K). => k¶1234e56¶5812345 => k¶1 => r("1234e56"). r("5812345"). => ``
          r(K) :- a(K). => k¶1E5 => k¶1 => r(100000). => is read as a number with an exponent
          r(K) :- a(K), K > 1. => k¶1E5 => k¶1 => r(100000). => ``
          r(K) :- a(K). => k¶3.9¶3.10 => k¶1 => r(3.1). r(3.9). => "3.10" is read as a number, and loses its last 0
          r(K) :- a(K), K < "2025-01-01". => k¶2026-01-01¶"" => k¶1 => r(""). => missing dates are text here
          r(K) :- a(K), K != "", K < "2025-01-01". => k¶2026-01-01¶"" => k¶1 => `` => ``
          r(K) :- a(K). => k;x¶0,250;a => k¶1 => r(0.25). => ``
          """)
  void typesColumnsTogether(String rules, String a, String b, String atoms, String words)
      throws IOException {
    new Folder(directory).with("a.csv: " + a + " ++ b.csv: " + b).expect(TWO + rules, atoms, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          #table a(k: integer). => a.csv: k¶007¶NA => a(#null). a(7). => #null
          #table a(k: decimal). => a.csv: k¶1.10¶1.1¶+5 => a(1.1). a(5). => ``
          #table a(k: text). #table b(k). c :- a(K), b(K). => a.csv: k¶1 ++ b.csv: k¶1 => a("1"). b("1"). c. => read as text
          #table a(k: text). #table b(k). c :- a(K), b(K). => b.csv: k¶1 => b("1"). => read as text
          #table a(k: integer). #table b(k). c :- a(K), b(K). => a.csv: k¶1 ++ b.csv: k¶01 => a(1). b(1). c. => declared numeric
          #table a(k). => a.csv: k¶1 ++ a.tsv: k¶01 => a("01"). a("1"). => read as text
          #table a(n, z). t(name,N) :- a(N,_). t(age,Z) :- a(_,Z). s :- t(K,V), t(J,V), K != J. #show a/2. => a.csv: n,z¶ann,3 => a("ann",3). => ``
          #table a(p: decimal). => a.csv: p;q¶-1.234,56;x¶1,250;y => a(-1234.56). a(1.25). => ``
          #table a(p: decimal). => a.csv: p¶"1,234,567.50" => a(1234567.5). => ``
          #table a(x, y). => a.csv: # x,y¶1,2 => a(1,2). => ``
          #table a(k, n). => a.tsv: k→n¶1→"b¶2→3" => a(1,"b\\n2\t3"). => may have swallowed rows
          #table a(k, n). => a.txt: k n¶ann bob¶#java bob => a("ann","bob"). => a.txt:3:1: note: this row is skipped as a comment
          #table a(d). #table b(k). r(K) :- a([K|_]), b(K). #show r/1. => a.json: [{"d":["2"]}] ++ b.csv: k¶2 => r("2"). => read as text
          #table a(d, e). #table b(k). r(K) :- a(_,[K|_]), b(K). #show r/1. => a.json: [{"d":["2"],"e":[7]}] ++ b.csv: k¶007 => r(7). => is read as a number
          #table a(d). #table b(k: integer). r(K) :- a([K|_]), b(K). #show r/1. => a.json: [{"d":["2"]}] ++ b.csv: k¶2 => `` => never equal
          #table a(d). #table b(k). #table c(k). m(L) :- a(L). m(T) :- m([_|T]). r(Z,N) :- m([("z",Z)|_]), b(Z), m([("n",N)|_]), c(N). #show r/2. => a.json: [{"d":{"z":"2","n":2}}] ++ b.csv: k¶2 ++ c.csv: k¶2 => r("2",2). => column k of b.csv is read as text
          #table a(v). r(V) :- a(V), V > 10. #show r/1. => a.json: [5, "unknown"] => r("unknown"). => "unknown" stands among numbers
          #table a(k). #table b(k). r(K) :- b(K), not a(K). #show r/1. => a.json: [1, "2", "x3"] ++ b.csv: k¶1¶2¶4 => r("4"). => to match other files
          #table a(id). => a.json: {"id":"r","data":[{"id":1}]} => a("r"). => the array "data" is not read
          #table a(id). => a.json: {"errors":[],"data":[{"id":1}]} => a(1). => taken from the array "data"
          #table a(p, q). => a.csv: p;q¶1,250;2,5 => a(1.25,2.5). => ``
          r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), e(Y,Z). #show r/2. => e.facts: 1→2¶2→x¶ => r("1","2"). r("1","x"). r("2","x"). => read as text
          """)
  void declarationsAndOtherFilesCount(String program, String files, String atoms, String words)
      throws IOException {
    new Folder(directory).with(files).expect(program, atoms, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"k;x¶1,250;a", "k;x¶1,250;a¶12.5;b", "k;x¶1.250;a¶12,5;b", "k;x¶-1,250;1.5"})
  void aMarkThatMayGroupThousandsIsRefused(String content) throws IOException {
    Folder folder = new Folder(directory).with("a.csv: " + content);
    assertThatThrownBy(() -> folder.load("#table a(k, x)."))
        .hasMessageContainingAll("a.csv:2:1", "may group thousands");
    assertThat(folder.atoms("#table a(k: text).")).contains("250\")");
  }

  @Test
  void aLaterFileRetypesAnEarlierOneAndLeavesTheEarlierProgramAsItWas() throws IOException {
    new Folder(directory).with("a.csv: k¶1.50¶\\N¶12 ++ b.csv: k¶007¶1.50");
    Program first =
        Program.parse(TWO + "r(K) :- a(K), not b(K).").withFactsFrom(directory.resolve("a.csv"));
    Files.delete(directory.resolve("a.csv"));
    Program both = first.withFactsFrom(directory.resolve("b.csv"));
    assertThat(Atoms.of(both.evaluate())).isEqualTo("r(#null). r(\"12\").");
    assertThat(Atoms.of(first.evaluate())).isEqualTo("r(#null). r(1.5). r(12).");
  }

  /** The reference is a join of the cells as text. No two of these spell the same number. */
  @Test
  void aJoinFindsTheCellsThatAreEqualWhateverTheFormatsAndTheirOrder() throws IOException {
    List<String> cells =
        List.of(
            "1",
            "12",
            "-3",
            "2.5",
            "4.50",
            "007",
            "+4930123456",
            "x1",
            "1e5",
            "98765432109876543210");
    Random random = new Random(12);
    for (int round = 0; round < 300; round++) {
      Path folder = Files.createDirectory(directory.resolve("round" + round));
      List<Path> files = new ArrayList<>();
      List<Set<String>> columns = new ArrayList<>();
      for (String name : List.of("a", "b", "c")) {
        Set<String> column =
            random
                .ints(1 + random.nextInt(6), 0, 1 + random.nextInt(cells.size()))
                .mapToObj(cells::get)
                .collect(Collectors.toCollection(TreeSet::new));
        columns.add(column);
        files.add(
            switch (random.nextInt(3)) {
              case 0 ->
                  Files.writeString(
                      folder.resolve(name + ".csv"), "k\n" + String.join("\n", column));
              case 1 ->
                  Files.writeString(
                      folder.resolve(name + ".facts"), String.join("\n", column) + "\n");
              default ->
                  Files.writeString(
                      folder.resolve(name + ".json"), "[\"" + String.join("\",\"", column) + "\"]");
            });
      }
      Collections.shuffle(files, random);
      Program program =
          Program.parse(TWO + "#table c(k). m(K) :- a(K), b(K). r(K) :- m(K), not c(K).");
      for (Path file : files) {
        program = program.withFactsFrom(file);
      }
      long expected =
          columns.get(0).stream()
              .filter(it -> columns.get(1).contains(it) && !columns.get(2).contains(it))
              .count();
      assertThat(program.evaluate().table("r").size())
          .as("%s in %s", columns, files)
          .isEqualTo(expected);
    }
  }
}
