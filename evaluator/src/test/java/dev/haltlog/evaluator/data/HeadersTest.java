package dev.haltlog.evaluator.data;

import dev.haltlog.evaluator.Atoms;
import dev.haltlog.evaluator.FileFormat;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HeadersTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          #table p(parent_name, kidName). => Kid-Name,PARENT NAME¶a,b => p("b","a"). => ``
          #table p(a_b, ab). => ab,a_b¶1,2 => p(2,1). => ``
          #table p("unit cost"). => x,unit_cost¶1,2 => p(2). => ``
          #table p(from, to). => source,target¶a,b => p("a","b"). p("source","target"). => p.csv:1:1: note: this first row is read as data
          #table p(from, to). => a,b¶b,c => p("a","b"). p("b","c"). => ``
          #table p(from, to). => c1,c2¶a,b => p("a","b"). => ``
          #table p(a, b). => a,b¶x,y¶a,b => p("a","b"). p("x","y"). => p.csv:3:1: warning: this row repeats the header
          `` => c1,c2¶a,b => p("a","b"). => ``
          `` => zip,town¶02134,x => p("02134","x"). => taken as the header
          `` => id,zone¶NA,x¶1,y => p(#null,"x"). p(1,"y"). => taken as the header
          `` => x,unknown¶y,1 => p("y",1). => p.csv:1:1: note: this first row is taken as the header
          `` => x,NA¶y,1 => p("x",#null). p("y",1). => this first row is read as data
          `` => land,2023,2024¶x,1,2 => p("land",2023,2024). p("x",1,2). => #table p(land, "2023", "2024").
          `` => x,1¶y,2 => p("x",1). p("y",2). => ``
          """)
  void findsTheHeaderOrSaysWhatItGuessed(String program, String content, String atoms, String words)
      throws IOException {
    new Folder(directory).with("p.csv: " + content).expect(program, atoms, words);
  }

  @ParameterizedTest
  @EnumSource(FileFormat.class)
  void outputWithoutDeclarationsReadsBack(FileFormat format) throws IOException {
    String facts =
        "on. p(\"# a b\",\"x;y\"). p(\"c\",\"d\"). q(#inf). q(1). q(2e30). w(\"a b\"). w(\"c d\").";
    String atoms = Atoms.of(Program.parse(facts).evaluate());
    Program.parse(facts).evaluate().write(directory, format);
    new Folder(directory).expect("#defined on/0.", atoms, "");
  }
}
