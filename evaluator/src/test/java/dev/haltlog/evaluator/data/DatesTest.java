package dev.haltlog.evaluator.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.evaluator.Column;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
  @TempDir Path directory;

  private Folder column(String cells) throws IOException {
    return new Folder(directory).with("p.tsv: d¶" + cells);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          date => 2024-03-05¶2024/3/5¶2024.03.05¶20240305¶2024-03-05 00:00:00 => p("2024-03-05"). => ``
          date => 5 Mar 2024¶05-MAR-2024¶March 5, 2024¶Tue, 5th March 2024¶Mar. 5 2024¶05Mar2024 => p("2024-03-05"). => ``
          date => 05/03/2024¶25/2/2024 => p("2024-02-25"). p("2024-03-05"). => ``
          date => 05-03-2024¶2-25-2024 => p("2024-02-25"). p("2024-05-03"). => ``
          date => 01/01/2024 => p("2024-01-01"). => ``
          date => 05.03.2024 => p("2024-03-05"). => with the day first
          date => 1500-02-28¶NULL¶"" => p(#null). p("1500-02-28"). => #null
          timestamp => 2024-03-05 10:15¶2024-03-05T10:15:00.000¶March 5, 2024 10:15 AM => p("2024-03-05T10:15:00"). => ``
          timestamp => 2024-03-05¶3/25/2024 12:05:01,1234560 am => p("2024-03-05T00:00:00"). p("2024-03-25T00:05:01.123456"). => ``
          timestamp => 2024-03-05T01:00:00+02:00¶2024-03-04 23:00:00Z¶2024-03-04 18:00-05 => p("2024-03-04T23:00:00"). => UTC
          """)
  void commonSpellingsLoadAsIsoText(String type, String cells, String atoms, String words)
      throws IOException {
    column(cells).expect("#table p(d: " + type + ").", atoms, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          date => 05/03/2024 => p.tsv:2:1: "05/03/2024" is ambiguous: no cell of the column has a day above 12
          date => 25/02/2024¶02/25/2024 => p.tsv:3:1: "02/25/2024" has the month first, but "25/02/2024" has the day first
          date => 25/02/24 => a year of two digits is ambiguous
          date => 45356 => a spreadsheet's count of days
          date => 2023-02-29 => is no day of the calendar
          date => 13/13/2024 => is no day of the calendar
          date => 0000-00-00 => is no day of the calendar
          date => 2024-03-05 10:15 => has a time of day
          date => 2024-03-05¶soon => p.tsv:3:1: "soon" is no date
          timestamp => 1709633700 => count of seconds
          timestamp => 2024-03-05 25:00 => is no timestamp
          timestamp => 2024-03-05T10:00:00Z¶2024-03-05T11:00:00 => it has no time zone
          """)
  void aDoubtfulCellIsAnErrorThatSaysWhy(String type, String cells, String words)
      throws IOException {
    Folder folder = column(cells);
    assertThatThrownBy(() -> folder.load("#table p(d: " + type + ").")).hasMessageContaining(words);
  }

  @Test
  void eachColumnHasItsOwnOrderOfDayAndMonth() throws IOException {
    new Folder(directory)
        .with("p.csv: a,b¶05/03/2024,05/03/2024¶25/12/2024,12/25/2024")
        .expect(
            "#table p(a: date, b: date).",
            "p(\"2024-03-05\",\"2024-05-03\"). p(\"2024-12-25\",\"2024-12-25\").",
            "");
  }

  @Test
  void aColumnThatIsJoinedWithDatesIsReadAsDates() throws IOException {
    String program = "#table p(d: date). #table q(d). r(D) :- p(D), q(D). #show r/1.";
    column("2024-12-25")
        .with("q.csv: d¶25/12/2024")
        .expect(program, "r(\"2024-12-25\").", "is read as a date");
    column("2024-12-05")
        .with("q.csv: d¶05/12/2024")
        .expect(program, "", "their dates are spelled differently");
  }

  @Test
  void aColumnHasItsDeclaredTypeOnlyWhileItsValuesAreIsoText() {
    Program program = Program.parse("#table p(d: date).").withFact("p", LocalDate.of(2024, 3, 5));
    Column column = program.evaluate().table("p").columns().get(0);
    assertThat(column.type()).isEqualTo(ColumnType.DATE);
    assertThat(column.convert("25 Dec 2024").asText()).isEqualTo("2024-12-25");
    assertThatThrownBy(() -> column.convert("05/03/2024")).hasMessageContaining("month first");
    Program spoiled = program.withFact("p", "soon");
    assertThat(spoiled.evaluate().table("p").columns().get(0).type()).isEqualTo(ColumnType.TEXT);
    assertThat(spoiled.warnings()).singleElement().asString().contains("is declared date");
  }
}
