package dev.haltlog.evaluator.oracle;

/** A sample is more than naive evaluation can afford, and so is left out. */
final class TooLarge extends RuntimeException {}
