package dev.haltlog.cli;

import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.evaluator.LimitException;
import dev.haltlog.evaluator.NotProvedException;

/** The exit codes. */
final class ExitCodes {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int USAGE = 2;
  static final int NOT_PROVED = 3;
  static final int LIMIT = 4;

  private ExitCodes() {}

  static int of(HaltlogException failure) {
    if (failure instanceof NotProvedException) {
      return NOT_PROVED;
    }
    return failure instanceof LimitException ? LIMIT : FAULT;
  }
}
