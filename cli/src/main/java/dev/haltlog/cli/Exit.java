package dev.haltlog.cli;

/** The exit codes. */
final class Exit {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int USAGE = 2;
  static final int NOT_PROVED = 3;
  static final int LIMIT = 4;

  private Exit() {}
}
