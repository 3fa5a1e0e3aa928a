package dev.haltlog.cli;

/** How the rows of a query are printed. */
enum ResultFormat {
  TABLE,
  CSV,
  JSON
}
