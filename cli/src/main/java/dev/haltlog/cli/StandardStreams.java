package dev.haltlog.cli;

import dev.haltlog.analysis.Diagnostic;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results go to {@code out}, and everything else to {@code err}. */
record StandardStreams(Writer out, PrintWriter err) {
  void report(List<Diagnostic> diagnostics) {
    diagnostics.forEach(diagnostic -> report(diagnostic.toString()));
  }

  void report(@Nullable String message) {
    err.print(message + "\n");
    err.flush();
  }
}
