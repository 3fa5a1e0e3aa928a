package dev.haltlog.analysis;

import java.util.Locale;

/** The inputs for which a proof holds. */
public enum Scope {
  /** Whatever the input predicates hold. */
  ANY_INPUT,
  /** The facts that the program had when it was checked. */
  THIS_INPUT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
