package dev.haltlog.analysis;

/** The base of every exception that Haltlog throws for a reason that a user can act on. */
public abstract class HaltlogException extends RuntimeException {
  /**
   * For Haltlog's own exceptions.
   *
   * @param message the whole text for the user
   */
  protected HaltlogException(String message) {
    super(message);
  }
}
