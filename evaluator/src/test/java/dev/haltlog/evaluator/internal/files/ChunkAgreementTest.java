package dev.haltlog.evaluator.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.load.ProgramLoader;
import dev.haltlog.analysis.internal.language.parse.TextFiles;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.Technique;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.files.ReadSettings.ReadTechnique;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the parser of chunks against the readers of whole records, which for CSV is FastCSV. {@code
 * -Dhaltlog.files=N} runs more files.
 */
class ChunkAgreementTest {
  private static final ReadSettings BY_RECORD =
      new ReadSettings(1, 1, new Techniques(Set.of(ReadTechnique.RECORD_BY_RECORD), unused -> {}));

  @TempDir Path directory;

  @Test
  void chunksOfAnySizeGiveTheSameRowsLinesAndMessages() throws IOException {
    Map<Technique, Integer> uses = new ConcurrentHashMap<>();
    Techniques counting = new Techniques(Set.of(), it -> uses.merge(it, 1, Integer::sum));
    int files = Integer.getInteger("haltlog.files", 600);
    int refused = 0;
    for (int seed = 0; seed < files; seed++) {
      RandomDataFile random = new RandomDataFile(seed);
      Path file = random.write(directory);
      LogicProgram program = program(random.program());
      List<String> expected = outcome(file, program, BY_RECORD);
      refused += expected.get(0).equals("refused") ? 1 : 0;
      for (int chunkBytes : new int[] {1 + seed % 40, 1 << 17}) {
        assertThat(outcome(file, program, new ReadSettings(1 + seed % 4, chunkBytes, counting)))
            .as("seed %d, chunks of %d bytes", seed, chunkBytes)
            .isEqualTo(expected);
      }
      assertEncodingIsJudgedAsForTheWholeFile(file, expected);
    }
    assertThat(refused).isBetween(files / 10, files * 2 / 3);
    for (ReadTechnique technique : ReadTechnique.values()) {
      if (technique != ReadTechnique.RECORD_BY_RECORD) {
        assertThat(uses.get(technique)).as(technique.name()).isGreaterThan(files / 10);
      }
    }
  }

  @Test
  void aLargeFileHasTheSameValuesOnAnyNumberOfThreads() throws IOException {
    int rows = 40_961;
    Path file =
        Files.writeString(
            directory.resolve("p.csv"),
            IntStream.range(0, rows)
                .mapToObj(it -> it + ",\"w\n" + it * 7 % 30_011 + "\"," + it + ".50\n")
                .collect(Collectors.joining("", "id,word,cost\n", "")));
    List<List<Integer>> values = new ArrayList<>();
    for (int threads : new int[] {1, 4}) {
      Dataset read =
          DataFiles.from(file, program(""), Input.NONE, ReadSettings.DEFAULT.withThreads(threads))
              .datasets()
              .head();
      assertThat(read.rows().size()).isEqualTo(rows);
      List<Integer> cells = new ArrayList<>();
      for (int row = 0; row < rows; row++) {
        assertThat(read.rows().get(row, 0)).isEqualTo(row);
        assertThat(read.terms().textOf(read.rows().get(row, 1)))
            .isEqualTo("w\n" + row * 7 % 30_011);
        assertThat(read.terms().number(read.rows().get(row, 2))).hasToString(row + ".5");
        assertThat(read.file().cells().spelling(read.file().cells().rows().get(row, 2)))
            .isEqualTo(row + ".50");
        cells.add(read.rows().get(row, 1));
      }
      values.add(cells);
    }
    assertThat(values.get(0)).isEqualTo(values.get(1));
  }

  @Test
  void aLaterFileRetypesAColumnAndLeavesTheEarlierInputAsItWas() throws IOException {
    LogicProgram program = program("#table q(code). r(X) :- p(X), q(X).");
    Path numbers = Files.writeString(directory.resolve("p.facts"), "1.50\n7\n");
    Path codes = Files.writeString(directory.resolve("q.csv"), "code\n007\n");
    Input before = DataFiles.from(numbers, program, Input.NONE, ReadSettings.DEFAULT);
    Files.delete(numbers);
    Input after = DataFiles.from(codes, program, before, ReadSettings.DEFAULT);
    assertThat(firstColumn(after.datasets().last())).containsExactly("\"1.50\"", "\"7\"");
    assertThat(firstColumn(before.datasets().last())).containsExactly("1.5", "7");
    assertThat(after.datasets()).allMatch(it -> it.terms().equals(after.terms()));
  }

  @Test
  void anInterruptStopsTheReading() throws IOException {
    Path file = Files.writeString(directory.resolve("p.facts"), "1\n2\n");
    LogicProgram program = program("");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> DataFiles.from(file, program, Input.NONE, ReadSettings.DEFAULT))
          .isInstanceOf(LimitReached.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static void assertEncodingIsJudgedAsForTheWholeFile(Path file, List<String> outcome)
      throws IOException {
    DataFile data = new DataFile(file, unused -> {});
    List<Integer> guesses = new ArrayList<>();
    try {
      TextFiles.charset(data::bytes, guesses::add);
    } catch (IOException noText) {
      assertThat(outcome.toString()).contains(TextFiles.reason(file, noText));
      return;
    }
    if (outcome.get(0).equals("read")) {
      assertThat(outcome.toString().contains("read as Windows-1252")).isEqualTo(!guesses.isEmpty());
    }
  }

  private static List<String> firstColumn(Dataset dataset) {
    return IntStream.range(0, dataset.rows().size())
        .mapToObj(it -> TermConverter.read(dataset.terms(), dataset.rows().get(it, 0)).toString())
        .toList();
  }

  private static LogicProgram program(String text) {
    return new ProgramLoader().text("p.lp", text).load().program();
  }

  /** The messages, and each row with its line and with its cells as read and as typed. */
  private static List<String> outcome(Path file, LogicProgram program, ReadSettings settings) {
    Input input;
    try {
      input = DataFiles.from(file, program, Input.NONE, settings);
    } catch (ProgramException e) {
      return List.of("refused", e.diagnostics().toString());
    }
    List<String> outcome = new ArrayList<>(List.of("read"));
    input.allNotes().forEach(it -> outcome.add(it.toString()));
    for (Dataset dataset : input.datasets()) {
      CellTable cells = dataset.file().cells();
      outcome.add(dataset.header().toString());
      for (int row = 0; row < dataset.rows().size(); row++) {
        outcome.add(cells.places().at(Diagnostic.Severity.NOTE, row, "", "", "").toString());
        for (int column = 0; column < dataset.rows().width(); column++) {
          outcome.add(
              TermConverter.read(cells.terms(), cells.rows().get(row, column))
                  + " as "
                  + TermConverter.read(dataset.terms(), dataset.rows().get(row, column)));
        }
      }
    }
    return outcome;
  }
}
