package dev.haltlog.evaluator.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path directory;

  private Folder write(Consumer<Workbook> sheets) throws IOException {
    try (OutputStream out = Files.newOutputStream(directory.resolve("part.xlsx"));
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      sheets.accept(workbook);
    }
    return new Folder(directory);
  }

  private static void fill(Worksheet sheet, int firstRow, String... rows) {
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        sheet.value(firstRow + row, column, cells[column]);
      }
    }
  }

  @Test
  void cellsAreReadAsTheSheetShowsThem() throws IOException {
    Folder folder =
        write(
            workbook -> {
              Worksheet sheet = workbook.newWorksheet("Sheet1");
              fill(sheet, 0, "Price list", "", "Name,Cost,Zip,Day,At,Time,Sold", "bolt", "nut");
              sheet.value(3, 1, 0.1 + 0.2);
              sheet.value(3, 2, 2134);
              sheet.style(3, 2).format("00000").set();
              sheet.value(3, 3, LocalDate.of(2024, 3, 5));
              sheet.style(3, 3).format("[$-409]mmm\\ d, yyyy").set();
              sheet.value(3, 4, LocalDateTime.of(2024, 3, 5, 10, 15, 30));
              sheet.style(3, 4).format("dd/mm/yyyy hh:mm").set();
              sheet.value(3, 5, 0.75);
              sheet.style(3, 5).format("h:mm AM/PM").set();
              sheet.value(3, 6, true);
              sheet.value(4, 1, 1234.5);
              sheet.style(4, 1).format("#,##0.00\\ \\d\\a\\y\\s;[Red]0").set();
              sheet.value(4, 9, "a remark");
            });
    folder.expect(
        "#table part(name, cost, zip, day: date, at: timestamp, time, sold).",
        "part(\"bolt\",0.3,\"02134\",\"2024-03-05\",\"2024-03-05T10:15:30\",\"18:00:00\",\"true\")."
            + " part(\"nut\",1234.5,\"\",#null,#null,\"\",\"\").",
        "");
  }

  @Test
  void theSheetIsChosenByItsNameOrItsHeaderAndAGuessIsSaid() throws IOException {
    Folder folder =
        write(
            workbook -> {
              fill(workbook.newWorksheet("Notes"), 0, "a,b", "1,2");
              fill(workbook.newWorksheet("Data"), 2, "name,cost", "bolt,3");
            });
    folder.expect("#table part(name, cost).", "part(\"bolt\",3).", "");
    folder.expect("", "part(1,2).", "part.xlsx[Notes]:1:1: warning: this sheet alone is read");
    write(
            workbook -> {
              fill(workbook.newWorksheet("Old"), 0, "name,cost", "bolt,2");
              fill(workbook.newWorksheet("Part"), 0, "name,cost", "bolt,3");
            })
        .expect("#table part(name, cost).", "part(\"bolt\",3).", "");
  }

  @Test
  void aFaultHasItsSheetAndRow() throws IOException {
    Folder folder = write(workbook -> fill(workbook.newWorksheet("S"), 4, "cost", "3", "much"));
    assertThatThrownBy(() -> folder.load("#table part(cost: integer)."))
        .hasMessageContaining("part.xlsx[S]:7:1: \"much\" is no integer");
    write(
            workbook -> {
              Worksheet sheet = workbook.newWorksheet("S");
              sheet.value(1, 0, 5);
              sheet.value(1, 2, 6);
              sheet.formula(1, 1, "1+1");
            })
        .expect("", "part(5,#null,6).", "the formula in B2 has an empty result or none");
  }

  @Test
  void aWorkbookNeedsNoStyles() throws IOException {
    Folder folder = write(workbook -> fill(workbook.newWorksheet("S"), 0, "name,cost", "bolt,3"));
    try (FileSystem parts = FileSystems.newFileSystem(directory.resolve("part.xlsx"))) {
      Files.delete(parts.getPath("xl/styles.xml"));
      for (String index : List.of("[Content_Types].xml", "xl/_rels/workbook.xml.rels")) {
        Path part = parts.getPath(index);
        Files.writeString(part, Files.readString(part).replaceAll("<[^<]*styles[^>]*>", ""));
      }
    }
    folder.expect("#table part(name, cost).", "part(\"bolt\",3).", "");
  }

  @Test
  void aDamagedWorkbookIsAnErrorOrReadsAsBefore() throws IOException {
    Folder folder = write(workbook -> fill(workbook.newWorksheet("S"), 0, "name,cost", "bolt,3"));
    Path file = directory.resolve("part.xlsx");
    byte[] sound = Files.readAllBytes(file);
    for (int length = 4; length < sound.length; length += 97) {
      Files.write(file, Arrays.copyOf(sound, length));
      try {
        assertThat(folder.atoms("#table part(name, cost).")).isEqualTo("part(\"bolt\",3).");
      } catch (ProgramException refused) {
        assertThat(refused).hasMessageContaining("no sound xlsx workbook");
      }
    }
  }
}
