package dev.haltlog.analysis.internal.termination.checker;

/** A certificate does not prove what it claims. */
public final class Rejection extends RuntimeException {
  Rejection(String reason) {
    super(reason);
  }

  static void unless(boolean holds, String reason, Object culprit) {
    if (!holds) {
      throw new Rejection(reason + ": " + culprit);
    }
  }
}
