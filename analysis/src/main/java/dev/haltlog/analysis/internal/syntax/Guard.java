package dev.haltlog.analysis.internal.syntax;

/** A bound on an aggregate, read with the aggregate on the left. */
public record Guard(Comparison comparison, Term bound) {}
