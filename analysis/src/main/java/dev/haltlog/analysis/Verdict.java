package dev.haltlog.analysis;

import java.util.Locale;

/** The answer to "does evaluation end?". */
public enum Verdict {
  /** Proved, and the proof has passed the exact checker. */
  TERMINATES,
  /** Some input is known on which the model is infinite. */
  DIVERGES,
  /** Neither was shown. */
  UNKNOWN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
