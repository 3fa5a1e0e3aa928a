package dev.haltlog.evaluator.internal.model;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.data.TypedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that a program and its data were read from, which its results must not replace. */
public final class SourceFiles {
  private final LogicProgram program;
  private final Input input;

  SourceFiles(LogicProgram program, Input input) {
    this.program = program;
    this.input = input;
  }

  /** Whether the file was read, under this or any other name. */
  public boolean contains(Path file) {
    return Files.exists(file) && input.files().exists(it -> isSame(it, file));
  }

  /** Whether the predicate has the rows of this file and no others. */
  public boolean isAllOf(Signature predicate, Path file) {
    io.vavr.collection.List<Dataset> datasets =
        input.datasets().filter(it -> it.predicate().equals(predicate));
    TypedFile only = datasets.size() == 1 ? datasets.head().file() : null;
    return only != null
        && isSame(only.cells().file(), file)
        && !input.facts().exists(it -> it.signature().equals(predicate))
        && !program.givesAtomsTo(predicate);
  }

  private static boolean isSame(Path read, Path file) {
    try {
      return Files.isSameFile(read, file);
    } catch (IOException goneSinceItWasRead) {
      return false;
    }
  }
}
