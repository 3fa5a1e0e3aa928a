package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.analysis.Diagnostic;
import java.sql.SQLWarning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds chains of SQLWarnings, in which null is the empty chain. */
final class SqlWarnings {
  private SqlWarnings() {}

  static @Nullable SQLWarning append(@Nullable SQLWarning chain, List<Diagnostic> diagnostics) {
    SQLWarning first = null;
    for (int i = diagnostics.size() - 1; i >= 0; i--) {
      SQLWarning earlier = new SQLWarning(diagnostics.get(i).toString(), "01000");
      earlier.setNextWarning(first);
      first = earlier;
    }
    return first == null ? chain : append(chain, first);
  }

  static SQLWarning append(@Nullable SQLWarning chain, SQLWarning more) {
    if (chain == null) {
      return more;
    }
    chain.setNextWarning(more);
    return chain;
  }
}
