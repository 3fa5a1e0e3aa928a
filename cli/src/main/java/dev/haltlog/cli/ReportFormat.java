package dev.haltlog.cli;

/** How a report or a derivation is printed. */
enum ReportFormat {
  TEXT,
  JSON,
  DOT
}
