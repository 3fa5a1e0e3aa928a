package dev.haltlog.evaluator.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.evaluator.Atoms;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** A directory of data files that a test describes on one line. */
record Folder(Path path) {
  /**
   * Writes files, given as {@code name: content ++ name: content}. In a content, ¶ is a line end
   * and → a tab.
   */
  Folder with(String files) throws IOException {
    for (String file : files.split(" \\+\\+ ", -1)) {
      String[] parts = file.split(": ?", 2);
      Files.writeString(path.resolve(parts[0]), parts[1].replace('¶', '\n').replace('→', '\t'));
    }
    return this;
  }

  Program load(String program) {
    return Program.parse(program).withFactsFrom(path);
  }

  String atoms(String program) {
    return Atoms.of(load(program).evaluate());
  }

  /** All notes and warnings, with paths relative to this directory. */
  String said(String program) {
    return load(program).warnings().stream()
        .map(Diagnostic::toString)
        .collect(Collectors.joining("\n"))
        .replace(path + path.getFileSystem().getSeparator(), "");
  }

  /** Checks the model, and that the messages hold these words, or that there are none. */
  void expect(String program, String atoms, String words) {
    assertThat(atoms(program)).isEqualTo(atoms);
    if (words.isEmpty()) {
      assertThat(said(program)).isEmpty();
    } else {
      assertThat(said(program)).contains(words);
    }
  }
}
