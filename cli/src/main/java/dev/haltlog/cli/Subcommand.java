package dev.haltlog.cli;

import java.io.IOException;

/**
 * A subcommand of {@code haltlog}, such as {@code run}. Picocli creates it and fills in its
 * options, and {@link Main} then runs it once.
 */
interface Subcommand {
  /** Returns the exit code. */
  int run(StandardStreams streams) throws IOException;
}
