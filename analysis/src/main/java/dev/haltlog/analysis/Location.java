package dev.haltlog.analysis;

/**
 * A place in a program or a data file.
 *
 * @param file the file's name, as the user gave it
 * @param line counted from 1
 * @param column counted from 1, in code points
 */
public record Location(String file, int line, int column) {
  /** Returns {@code file:line:column}. */
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
