package dev.haltlog.cli;

import java.io.IOException;

/** A command whose options have been filled in. */
interface Action {
  /** Returns the exit code. */
  int run(Console console) throws IOException;
}
