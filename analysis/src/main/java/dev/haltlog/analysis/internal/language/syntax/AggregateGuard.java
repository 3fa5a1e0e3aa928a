package dev.haltlog.analysis.internal.language.syntax;

/** A bound on an aggregate, read with the aggregate on the left. */
public record AggregateGuard(Comparison comparison, Term bound) {}
