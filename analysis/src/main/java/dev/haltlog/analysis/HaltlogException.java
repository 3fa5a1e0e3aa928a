package dev.haltlog.analysis;

/** The base of every exception that Haltlog throws for a reason that a user can act on. */
public abstract class HaltlogException extends RuntimeException {
  protected HaltlogException(String message) {
    super(message);
  }
}
