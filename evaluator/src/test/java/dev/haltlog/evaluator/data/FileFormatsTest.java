package dev.haltlog.evaluator.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.Atoms;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edge lists, JSON, and the formats that are not read. */
class FileFormatsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          `` => e.edges: # a, b¶#c¶1 2¶  2 →3 # last¶% end => e(1,2). e(2,3). => ``
          #defined e/2. => e.txt: # Nodes: 3, Edges: 2¶# From→To¶1→2¶2→3¶ => e(1,2). e(2,3). => ``
          `` => e.tsv: # Directed graph¶# From→To¶1→2¶ => e(1,2). => ``
          #defined e/2. => e.txt: ann bob¶"New York" "a ""b""\"¶ => e("New York","a \\"b\\""). e("ann","bob"). => read as data
          #defined e/3. => e.txt: 1 2 0.5¶2→3 1e-2¶ => e(1,2,0.5). e(2,3,0.01). => ``
          #table e(from, to). => e.txt: to w from¶1 9 2¶ => e(2,1). => ``
          #table e(city). => e.txt: city¶New York¶Los Angeles => e("Los Angeles"). e("New York"). => ``
          #defined e/2. => e.csv: 1 2¶2 3 => e(1,2). e(2,3). => spaces are taken to separate
          #table e(c, n). => e.csv: # made by a tool¶c,n¶#ff0000,1¶# 2,2¶# the end => e("# 2",2). e("#ff0000",1). => ``
          #table e(a, b). => e.json: [{"B": [1, ["x"]], "a": true, "z": {}}, {"a": "7", "B": []}] => e(true,[1,["x"]]). e("7",[]). => ``
          #table e(a, b). => e.jsonl: {"a": 1.50}¶¶{"b": "", "a": null}¶ => e(#null,""). e(1.5,#null). => ``
          `` => e.ndjson: [1, "a"]¶[2, "b"]¶ => e(1,"a"). e(2,"b"). => ``
          `` => e.json: [[1, "a"], [1e25, "\\u00e9\\n"]] => e(1,"a"). e(1e25,"é\\n"). => ``
          `` => e.json: [1, "one"] => e(1). e("one"). => ``
          `` => e.json: [1, NaN, "NA"] => e(#null). e(1). => #null
          `` => e.json: {"a": 1}¶{"b": {"k": [2]}} => e(#null,[("k",[2])]). e(1,#null). => ``
          #table e(a). => e.json: {"count": 1, "data": [{"a": 5}]} => e(5). => taken from the array "data"
          #table e(a). => e.json: {"n": [{"a": 4}], "e": [{"a": 5}]} => e(5). => taken from the array "e"
          #table e(a: symbol, b: term, c: text, d: date). => e.json: [["x", "f(1)", 2, "5 Mar 2024"]] => e(x,f(1),"2","2024-03-05"). => ``
          #table e(a). r(A) :- e(A), A > 5. => e.json: [{"a": "10"}, {"a": "2"}] => e(2). e(10). r(10). => ``
          #table e(a). => e.json: [] => `` => ``
          #table e(a). => e.csv: [{"a": 1, "b": 2}] => e(1). => ``
          #table e(a). #table f(a). => e.csv: a¶1 ++ f.json: [2] ++ README.txt: hello => e(1). f(2). => ``
          #table e(a). => e.csv: a¶1 ++ e.json: [2] => e(1). => e.json is not read
          #table e(a). => e.csv: a¶1 ++ settings.json: {broken => e(1). => does not use settings
          #table e(a). f(A) :- e(A). => e.csv: a¶1 ++ f.json: [2] => e(1). f(1). => the program derives f
          #table e(a). => e.parquet: x => `` => e.parquet is not read: it is a Parquet file
          #table e(a). => e.dat: 1 => `` => e.dat is not read
          """)
  void reads(String program, String files, String atoms, String words) throws IOException {
    new Folder(directory).with(files).expect(program, atoms, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          #defined e/2. => e.txt: 1 2¶3¶ => e.txt:2:1: this row has 1 cell
          #defined e/2. => e.txt: 1 2 3¶ => this row has 3 cells, but the program uses e/2
          #defined e/2. => e.csv: Ann Lee,3¶Bo Li¶ => e.csv:2:1: this row has 1 cell
          #defined e/2. => e.csv: 1,2¶#3¶ => e.csv:2:1: this row has 1 cell
          `` => e.json: [¶{"a": 1},¶{"a" 2}] => e.json:3:6: this is no JSON
          `` => e.json: [{"a": 1} => this is no JSON
          `` => e.json: [{"a": 1, "a": 2}] => Duplicate field
          `` => e.json: [[1, 2],¶ [3]] => e.json:2:2: this row has 1 cells
          `` => e.json: [{"a": 1}, [1]] => another sort
          `` => e.json: [1]¶[2] => name the file .jsonl
          `` => e.json: [Infinity] => "Infinity" is no number
          `` => e.json: [1e99999999999] => is no number
          `` => e.json: {"a": [[1]], "b": [[2]]} => several arrays of rows: a, b
          #table e(a, b). => e.json: [{"a": 1, "c": 2}] => no row has the key b
          #table e(a: integer). => e.jsonl: {"a": 1}¶{"a": 1.5} => e.jsonl:2:7: "1.5" is no integer
          #table e(a: text). => e.jsonl: {"a": [1]} => is a list
          #defined e/1. => e.json: [{"a": 1, "c": 2}] => the program uses e/1
          `` => e.csv: <?xml version="1.0"?> => it is an XML document
          `` => e.csv: %PDF-1.7 => it is a PDF document
          `` => e.csv: PK\3\4 and no more => no sound xlsx workbook
          """)
  void namesTheFault(String program, String files, String words) throws IOException {
    Folder folder = new Folder(directory).with(files);
    assertThatThrownBy(() -> folder.load(program))
        .isInstanceOf(ProgramException.class)
        .hasMessageContaining(words);
  }

  @Test
  void deeplyNestedJsonIsAnErrorAndALongListIsNot() throws IOException {
    Folder folder = new Folder(directory).with("e.jsonl: {\"a\": " + "[".repeat(100_000));
    assertThatThrownBy(() -> folder.load(""))
        .isInstanceOf(ProgramException.class)
        .hasMessageContaining("nesting depth (501) exceeds the maximum allowed (500)");
    folder.with("e.jsonl: {\"a\": [" + "1,".repeat(100_000) + "2]}");
    assertThat(folder.load("").evaluate().table("e").iterator().next().get(0).asList())
        .hasSize(100_001);
  }

  @Test
  void aSingleFileIsReadIntoThePredicateOfItsName() throws IOException {
    new Folder(directory).with("Wiki-Vote.txt: 1 2 ++ other.csv: 3,4 ++ 2024.csv: 5,6");
    Program program = Program.parse("r(X) :- wiki_vote(X,_).");
    assertThat(Atoms.of(program.withFactsFrom(directory.resolve("Wiki-Vote.txt")).evaluate()))
        .isEqualTo("r(1). wiki_vote(1,2).");
    assertThat(program.withFactsFrom(directory.resolve("other.csv")).warnings().toString())
        .contains("which the program does not use");
    assertThatThrownBy(() -> program.withFactsFrom(directory.resolve("2024.csv")))
        .hasMessageContaining("2024 is no predicate name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"e.csv: a¶%s", "e.csv: a¶\"%s\"", "e.facts: %s¶", "e.json: [\"%s\"]"})
  void aVeryLongCellLoads(String file) throws IOException {
    int length = 21_000_000;
    Model model =
        new Folder(directory)
            .with(file.formatted("x".repeat(length)))
            .load("#table e(a).")
            .evaluate();
    assertThat(model.table("e").iterator().next().get(0).asText().length()).isEqualTo(length);
  }

  @Test
  void aCharacterMayLieAcrossTheReadersBuffers() throws IOException {
    String cell = "é東\uD83D\uDE00".repeat(30_000);
    Model model =
        new Folder(directory).with("e.csv: a¶" + cell + "¶\u001A").load("#table e(a).").evaluate();
    assertThat(model.table("e").stream().map(row -> row.get(0).asText())).containsExactly(cell);
  }
}
