package dev.haltlog.evaluator.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.Atoms;
import dev.haltlog.evaluator.Column;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFilesTest {
  private static final String DECLARED = "#table part(name, cost).";
  private static final String CLEAN = "name,cost\nCafé,12.5\n\"nut, wing\",20\n";
  private static final String ATOMS = "part(\"Café\",12.5). part(\"nut, wing\",20).";

  @TempDir Path directory;

  private Program load(String program, String file, byte[] content) throws IOException {
    Files.write(directory.resolve(file), content);
    return Program.parse(program).withFactsFrom(directory);
  }

  /** In the content, ¶ is a line end and → a tab. */
  private Program load(String program, String file, String content) throws IOException {
    return load(
        program,
        file,
        content.replace('¶', '\n').replace('→', '\t').getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          part.csv => name,cost¶Café,12.5¶"nut, wing",20¶
          part.csv => Café,12.5¶"nut, wing",20
          part.tsv => name→cost¶Café→12.50¶nut, wing→20¶
          part.facts => Café→12.5¶nut, wing→20¶
          part.csv => name;cost¶Café;12,5¶nut, wing;20¶
          part.csv => Café;12,5¶nut, wing;20,0¶
          part.csv => sep=|¶name|cost¶Café|12.5¶nut, wing|20¶
          part.CSV => Price list¶¶ Cost ,Note,NAME¶1.25E+1,x,Café¶,,¶20.0,,"nut, wing"¶¶
          part.csv => name, cost,¶Café , 12.5,¶ "nut, wing", "20",¶
          """)
  void readsTheSameRowsHoweverTheyAreSaved(String file, String content) throws IOException {
    Program program = load(DECLARED, file, content);
    assertThat(Atoms.of(program.evaluate())).isEqualTo(ATOMS);
    assertThat(program.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void detectsTheEncoding(String charset) throws IOException {
    assertThat(
            Atoms.of(
                load(DECLARED, "part.csv", CLEAN.replace("\n", "\r\n").getBytes(charset))
                    .evaluate()))
        .isEqualTo(ATOMS);
  }

  @Test
  void neverGuessesACodePageSilently() throws IOException {
    assertThat(load("", "p.csv", "1,a\n2,Готово".getBytes("windows-1251")).warnings())
        .singleElement()
        .asString()
        .contains("line 2", "Windows-1252");
    byte[] damaged = "1,Müller\n2,Zoë\n3,x".getBytes(StandardCharsets.UTF_8);
    damaged[damaged.length - 1] = (byte) 0xE9;
    assertThatThrownBy(() -> load("", "p.csv", damaged)).hasMessageContaining("line 3 has a byte");
  }

  @Test
  void readsGzip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Atoms.of(load(DECLARED, "part.csv.gz", bytes.toByteArray()).evaluate()))
        .isEqualTo(ATOMS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          `` => p.csv => 007,1¶12,¶ => p("007",1). p("12",#null).
          `` => p.csv => 1,¶2,x¶ => p(1,""). p(2,"x").
          `` => p.csv => 1,"a¶""b"" "¶ => p(1,"a\\n\\"b\\" ").
          `` => p.facts => "a"→ b¶ => p("\\"a\\""," b").
          `` => p.facts => a¶1¶ => p("1"). p("a").
          `` => p.facts => 0→9_1→x y¶12→<a>→x y¶ => p(0,"9_1","x y"). p(12,"<a>","x y").
          `` => p.facts => 1e3→01→12345678901¶2→2→-1¶ => p(2,"2",-1). p(1000,"01",12345678901).
          q :- p. => p.facts => ()¶ => p. q.
          q :- p(_). => p.csv => `` => ``
          #table p(a: text, b: symbol, c: term). => p.csv => 1,x,"f([1],""s"")"¶ => p("1",x,f([1],"s")).
          """)
  void typesEachColumn(String program, String file, String content, String atoms)
      throws IOException {
    assertThat(Atoms.of(load(program, file, content).evaluate())).isEqualTo(atoms);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          #table p(a, b). => a,b¶1,2¶3¶ => p.csv:3:1: this row has 1 cell
          `` => 1,2¶3,4,5¶ => p.csv:2:1: this row has 3 cells
          q :- p(_,_). => 1,2,3¶ => the program uses p/2
          #table p(a, b: integer). => 1,2¶x,2.5¶ => p.csv:2:3: "2.5" is no integer
          #table p(a: symbol). => Ann¶ => p.csv:1:1: "Ann" is no symbol
          #table p(a: term). => f(X)¶ => is no term
          #table p(name, cost). => name,price¶x,1¶ => p.csv:1:1: this row looks like a header, but lacks cost
          #table p(a). => a,A¶1,2¶ => a declared name twice
          `` => 1,2¶3,"x¶4,5¶ => p.csv:2:1: the quotes
          #table p(a, b). => a;b¶x;1.234¶ => p.csv:2:3: "1.234" is ambiguous
          """)
  void namesTheFileAndLineOfAFault(String program, String content, String words) {
    assertThatThrownBy(() -> load(program, "p.csv", content))
        .isInstanceOf(ProgramException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          p.csv => from,to¶a,b¶ => #table p(from, to).
          p.csv => 1,5¶2,none¶3,7¶ => "none" is no plain number
          p.csv => 1,"1,234.50"¶ => "1,234.50" is no plain number
          Parts.csv => 1¶ => Parts is no predicate name
          p.csv => a,1¶Total,1¶ => looks like a total
          p.csv => `` => is empty
          notes.txt => 1¶ => holds no data file
          """)
  void saysSoWhereItHadToGuess(String file, String content, String words) throws IOException {
    assertThat(load("", file, content).warnings()).singleElement().asString().contains(words);
  }

  @Test
  void textAboveNumbersIsAHeaderAndNamesTheColumns() throws IOException {
    Table table = load("", "p.csv", ",Unit cost,unit COST¶a,1,2¶").evaluate().table("p");
    assertThat(table.size()).isEqualTo(1);
    assertThat(table.columns()).map(Column::name).containsExactly("c1", "Unit cost", "c3");
  }

  @Test
  void loadIsRelativeToTheProgram() throws IOException {
    Files.writeString(directory.resolve("My parts.txt"), CLEAN);
    Path program =
        Files.writeString(directory.resolve("p.lp"), DECLARED + " #load part \"My parts.txt\".");
    assertThat(Atoms.of(Program.load(program).evaluate())).isEqualTo(ATOMS);
    assertThatThrownBy(() -> Program.parse("\n#load p \"nowhere.csv\"."))
        .hasMessageStartingWith("<text>:2:1: cannot read nowhere.csv");
  }
}
