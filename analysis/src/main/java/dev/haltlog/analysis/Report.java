package dev.haltlog.analysis;

import java.util.Optional;

/** Whether a program's evaluation ends, and why. Only Haltlog implements it, and it may grow. */
public interface Report {
  /** {@return whether evaluation ends} */
  Verdict verdict();

  /**
   * {@return the inputs for which the proof holds, if the verdict is {@link Verdict#TERMINATES}}
   */
  Optional<Scope> scope();

  /** {@return the verdict and its reasons, for a person} The wording may change. */
  String toText();

  /** {@return the verdict and its reasons as one JSON object} */
  String toJson();

  /** {@return the firing graph in Graphviz's DOT, with a cluster for each recursive component} */
  String toDot();
}
