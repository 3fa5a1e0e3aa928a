package dev.haltlog.evaluator.internal.control;

/**
 * A way to evaluate or store that pays only on some data, and so is chosen by size or by cost. Each
 * package lists its own in an enum. Tests force them on small programs through {@link Techniques}.
 */
public interface Technique {}
