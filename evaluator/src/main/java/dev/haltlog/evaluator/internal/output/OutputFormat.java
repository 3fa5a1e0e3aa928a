package dev.haltlog.evaluator.internal.output;

import java.util.Locale;

/** The form of a written table. The public {@code FileFormat} has a constant of each name. */
public enum OutputFormat {
  CSV,
  TSV,
  JSON;

  String extension() {
    return name().toLowerCase(Locale.ROOT);
  }
}
