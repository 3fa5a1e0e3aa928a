package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.parse.TextFiles;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.data.HeaderNames;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.typing.ColumnTyping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the data files of a program, reads them, and adds them to its input: those that {@code
 * #load} names, those in a directory, or a single one.
 */
public final class DataFiles {
  private static final Pattern WITH_ARITY = Pattern.compile("(.+)_(\\d{1,4})");

  private final LogicProgram program;
  private final DiagnosticCollector errors = new DiagnosticCollector();
  private final List<CellTable> tables = new ArrayList<>();
  private final Reading reading;
  private Input input;

  private DataFiles(LogicProgram program, Input input, ReadSettings settings) {
    this.reading = new Reading(input.terms().extension(), settings, this::say);
    this.program = program;
    this.input = input;
  }

  /**
   * Reads what the program's {@code #load} statements name.
   *
   * @throws ProgramException with the first fault of each file
   */
  public static Input loaded(LogicProgram program, ReadSettings settings) {
    if (program.core().directives(Statement.Load.class).isEmpty()) {
      return Input.NONE;
    }
    DataFiles files = new DataFiles(program, Input.NONE, settings);
    for (Statement.Load load : program.core().directives(Statement.Load.class)) {
      try {
        files.read(
            ExpectedSchema.of(load.predicate(), program),
            load.span().source().resolve(load.file()),
            load.span());
      } catch (InvalidPathException e) {
        files.errors.add(load.span().error("this is no file name", e.getReason()));
      }
    }
    return files.typed();
  }

  /**
   * Adds a data file, or each one in a directory, to the predicate that it is named after.
   *
   * @throws ProgramException with the first fault of each file
   */
  public static Input from(Path path, LogicProgram program, Input input, ReadSettings settings) {
    DataFiles files = new DataFiles(program, input, settings);
    if (Files.exists(path) && !Files.isDirectory(path)) {
      files.readSingle(path);
    } else {
      files.readDirectory(path);
    }
    return files.typed();
  }

  private Input typed() {
    errors.throwIfAny();
    return ColumnTyping.add(tables, reading.terms(), program.core(), input);
  }

  /** The user has picked this file, so {@code Wiki-Vote.txt} may serve for {@code wiki_vote}. */
  private void readSingle(Path file) {
    String stem = DataFile.stem(file);
    List<String> names = program.predicates().stream().map(Signature::name).distinct().toList();
    List<Integer> alike = HeaderNames.places(names, stem);
    String name = alike.size() == 1 && !names.contains(stem) ? names.get(alike.get(0)) : stem;
    if (!Compound.isIdentifier(name)) {
      throw new ProgramException(misnamed(Severity.ERROR, file));
    }
    ExpectedSchema expected = expectedIn(name);
    if (expected.arities().isEmpty() && !program.core().clauses().isEmpty()) {
      say(
          Severity.NOTE,
          file + " is read into " + name + ", which the program does not use",
          "to read it into another predicate, name it in #load");
    }
    read(expected, file, null);
  }

  private void readDirectory(Path directory) {
    List<Path> files = list(directory);
    Set<String> tableStems = new HashSet<>();
    files.stream().filter(FileType::isAlwaysData).forEach(it -> tableStems.add(DataFile.stem(it)));
    boolean hasData = false;
    for (Path file : files) {
      String stem = DataFile.stem(file);
      if (!FileType.isAlwaysData(file) && !isWanted(file, tableStems)) {
        continue;
      }
      hasData = true;
      if (Compound.isIdentifier(stem)) {
        read(expectedIn(stem), file, null);
      } else {
        input = input.plus(misnamed(Severity.WARNING, file));
      }
    }
    if (!hasData) {
      say(
          Severity.WARNING,
          directory + " holds no data file",
          "they are named after their predicate, as in NAME.csv, .tsv, .facts, .json, .jsonl or"
              + " .xlsx");
    }
  }

  /**
   * Whether a file that is neither CSV, TSV nor .facts is to be read. Beside those, it is as likely
   * a note, a setting, the source of an export, or an earlier result.
   */
  private boolean isWanted(Path file, Set<String> tableStems) {
    String stem = DataFile.stem(file);
    if (tableStems.contains(stem)) {
      if (FileType.mayBeData(file)) {
        say(
            Severity.NOTE,
            file + " is not read, since a CSV, TSV or .facts file has its name",
            "to read both, name it in #load");
      }
      return false;
    }
    ExpectedSchema expected = expectedIn(stem);
    boolean isUsed = !expected.arities().isEmpty();
    if (!FileType.mayBeData(file)) {
      String format = FileType.foreignName(file);
      if (format != null && (isUsed || tableStems.isEmpty())) {
        say(Severity.WARNING, file + " is not read: it is " + format, FileType.HINT);
      } else if (isUsed
          && !DataFile.extension(file).equals("lp")
          && !program.isDerived(expected.first())) {
        say(
            Severity.NOTE,
            file + " is not read: its extension names no format",
            "to read it, name it in #load");
      }
      return false;
    }
    if (DataFile.extension(file).equals("txt") && !isUsed) {
      return false;
    }
    if (tableStems.isEmpty() || (isUsed && !program.isDerived(expected.first()))) {
      return true;
    }
    say(
        Severity.NOTE,
        file + " is not read, since the program " + (isUsed ? "derives " : "does not use ") + stem,
        "to read it, name it in #load");
    return false;
  }

  /** The files, but for hidden ones and the lock files of office programs. */
  private static List<Path> list(Path directory) {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries
          .filter(
              it ->
                  !Files.isDirectory(it)
                      && ".~".indexOf(String.valueOf(it.getFileName()).charAt(0)) < 0)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new ProgramException(
          Diagnostic.of(
              Severity.ERROR,
              "cannot read the directory " + directory + ": " + TextFiles.reason(directory, e),
              "name a data file, or the directory that holds them"));
    }
  }

  /** {@code p_2} stands for p/2, as in SQL, where p has several arities and there is no p_2. */
  private ExpectedSchema expectedIn(String stem) {
    ExpectedSchema plain = ExpectedSchema.of(stem, program);
    Matcher numbered = WITH_ARITY.matcher(stem);
    if (plain.arities().isEmpty() && numbered.matches()) {
      ExpectedSchema base = ExpectedSchema.of(numbered.group(1), program);
      int arity = Integer.parseInt(numbered.group(2));
      if (base.arities().size() > 1 && base.arities().contains(arity)) {
        return base.only(arity);
      }
    }
    return plain;
  }

  private void read(ExpectedSchema expected, Path file, @Nullable Span loadedAt) {
    try {
      CellTable table = new CellReader(file, reading).read(expected);
      if (table != null) {
        tables.add(table);
      }
      input = input.havingRead(file);
    } catch (ProgramException e) {
      e.diagnostics().forEach(errors::add);
    } catch (IOException e) {
      errors.add(TextFiles.unreadable(file, e, loadedAt, FileType.HINT));
    }
  }

  private static Diagnostic misnamed(Severity severity, Path file) {
    return Diagnostic.of(
        severity,
        file + " is not read: " + DataFile.stem(file) + " is no predicate name",
        "rename it to start in lower case, with letters, digits and _; or name it in #load");
  }

  private void say(Severity severity, String message, String hint) {
    say(Diagnostic.of(severity, message, hint));
  }

  private void say(Diagnostic note) {
    input = input.plus(note);
  }
}
