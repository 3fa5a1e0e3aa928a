package dev.haltlog.analysis;

import java.util.Optional;

/** Whether a program's evaluation ends, and why. Only Haltlog implements it, and it may grow. */
public interface Report {
  Verdict verdict();

  /** Present where the verdict is {@link Verdict#TERMINATES}. */
  Optional<Scope> scope();

  /** The verdict and its reasons, for a person. The wording may change. */
  String toText();

  /** The verdict and its reasons as one JSON object. */
  String toJson();

  /** The firing graph in Graphviz's DOT, with a cluster for each recursive component. */
  String toDot();
}
