package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.parse.TextFiles;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Errors;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Statement;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the data files of a program: those that {@code #load} names, and those in a directory. */
public final class DataFiles {
  private static final Pattern DATA_FILE =
      Pattern.compile("(?![.~])(.+)\\.(?:csv|tsv|facts)(?:\\.gz)?", Pattern.CASE_INSENSITIVE);

  private static final Pattern WITH_ARITY = Pattern.compile("(.+)_(\\d{1,4})");

  private final StandardProgram program;

  private final Errors errors = new Errors();
  private Input input;

  private DataFiles(StandardProgram program, Input input) {
    this.program = program;

    this.input = input;
  }

  /**
   * Reads what the program's {@code #load} statements name.
   *
   * @throws ProgramException with the first fault of each file
   */
  public static Input loaded(StandardProgram program) {
    if (program.program().directives(Statement.Load.class).isEmpty()) {
      return Input.NONE;
    }
    DataFiles files = new DataFiles(program, Input.NONE);
    for (Statement.Load load : program.program().directives(Statement.Load.class)) {
      try {
        files.read(
            Expectation.of(load.predicate(), program),
            load.span().source().resolve(load.file()),
            load.span());
      } catch (InvalidPathException e) {
        files.errors.add(load.span().error("this is no file name", e.getReason()));
      }
    }
    files.errors.throwIfAny();
    return files.input;
  }

  /**
   * Adds each data file of a directory to the predicate that it is named after.
   *
   * @throws ProgramException with the first fault of each file
   */
  public static Input inDirectory(Path directory, StandardProgram program, Input input) {
    DataFiles files = new DataFiles(program, input);
    List<Path> candidates =
        list(directory).stream()
            .filter(file -> stem(file) != null && !Files.isDirectory(file))
            .toList();
    if (candidates.isEmpty()) {
      files.warn(
          directory + " holds no data file", "they are named NAME.csv, NAME.tsv or NAME.facts");
    }
    for (Path file : candidates) {
      String name = Objects.requireNonNull(stem(file));
      if (Compound.isIdentifier(name)) {
        files.read(files.expectedIn(name), file, null);
      } else {
        files.warn(
            file + " is not read: " + name + " is no predicate name",
            "rename it to start in lower case, with letters, digits and _; or name it in #load");
      }
    }
    files.errors.throwIfAny();
    return files.input;
  }

  private static List<Path> list(Path directory) {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      String reason =
          Files.isRegularFile(directory) ? "it is a file" : TextFiles.reason(directory, e);
      throw new ProgramException(
          Diagnostic.of(
              Diagnostic.Severity.ERROR,
              "cannot read the directory " + directory + ": " + reason,
              "name the directory that holds the data files"));
    }
  }

  private static @Nullable String stem(Path file) {
    Matcher matcher = DATA_FILE.matcher(file.getFileName().toString());
    return matcher.matches() ? matcher.group(1) : null;
  }

  /** {@code p_2} stands for p/2, as in SQL, where p has several arities and there is no p_2. */
  private Expectation expectedIn(String stem) {
    Expectation plain = Expectation.of(stem, program);
    Matcher numbered = WITH_ARITY.matcher(stem);
    if (plain.arities().isEmpty() && numbered.matches()) {
      Expectation base = Expectation.of(numbered.group(1), program);
      int arity = Integer.parseInt(numbered.group(2));
      if (base.arities().size() > 1 && base.arities().contains(arity)) {
        return base.only(arity);
      }
    }
    return plain;
  }

  private void read(Expectation expected, Path file, @Nullable Span loadedAt) {
    try {
      byte[] bytes = bytes(file);
      Dataset dataset =
          DataText.extension(file).equals("facts") ? PlainFacts.read(bytes, expected) : null;
      if (dataset == null) {
        dataset =
            TableReader.read(
                new DataText(file, text(file, bytes)), expected, note -> input = input.plus(note));
      }
      if (bytes.length == 0 && !file.toString().endsWith(".facts")) {
        warn(file + " is empty", "if it should hold rows, export it again");
      }
      if (dataset != null) {
        input = input.plus(dataset.from(file.toString()));
      }
    } catch (ProgramException e) {
      e.diagnostics().forEach(errors::add);
    } catch (IOException e) {
      errors.add(TextFiles.unreadable(file, e, loadedAt, "save it again as CSV in UTF-8"));
    }
  }

  private static byte[] bytes(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (bytes.length > 1 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B) {
      try (InputStream unzipped =
          new java.util.zip.GZIPInputStream(new java.io.ByteArrayInputStream(bytes))) {
        bytes = unzipped.readAllBytes();
      }
    }
    return bytes;
  }

  private String text(Path file, byte[] bytes) throws IOException {
    return TextFiles.decode(
        bytes,
        line ->
            warn(
                file + " is not in UTF-8 (see line " + line + "), so it is read as Windows-1252",
                "if its letters come out wrong, save it as UTF-8"));
  }

  private void warn(String message, String hint) {
    input = input.plus(Diagnostic.of(Diagnostic.Severity.WARNING, message, hint));
  }
}
