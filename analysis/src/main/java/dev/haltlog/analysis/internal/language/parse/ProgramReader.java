package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the statements of several sources and of all that they include. A file is read once. */
public final class ProgramReader {
  private final DiagnosticCollector errors;
  private final java.util.List<Statement> statements = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();
  private final Deque<Statement.Include> includes = new ArrayDeque<>();

  public ProgramReader(DiagnosticCollector errors) {
    this.errors = errors;
  }

  public void read(Path file) {
    open(file, null);
    readIncludes();
  }

  public void read(SourceText source) {
    parse(source);
    readIncludes();
  }

  public List<Statement> statements() {
    return List.ofAll(statements);
  }

  /** The files that have been read. */
  public Set<Path> files() {
    return Set.copyOf(seen);
  }

  private void readIncludes() {
    while (!includes.isEmpty()) {
      Statement.Include include = includes.remove();
      try {
        Path beside = include.span().source().resolve(include.file());
        Path here = Path.of(include.file());
        open(Files.exists(beside) || !Files.exists(here) ? beside : here, include.span());
      } catch (InvalidPathException e) {
        errors.add(include.span().error("this is no file name", e.getReason()));
      }
    }
  }

  private void open(Path file, @Nullable Span includedAt) {
    try {
      // A pipe such as /dev/stdin has no real path.
      if (seen.add(Files.isRegularFile(file) ? file.toRealPath() : file)) {
        parse(
            new SourceText(
                file.toString(), TextFiles.decode(Files.readAllBytes(file), line -> {}), file));
      }
    } catch (IOException e) {
      errors.add(TextFiles.unreadable(file, e, includedAt, "name a program's text file"));
    }
  }

  private void parse(SourceText source) {
    Parser.parse(
        source,
        statement -> {
          if (statement instanceof Statement.Include include) {
            includes.add(include);
          } else {
            statements.add(statement);
          }
        },
        errors);
  }
}
