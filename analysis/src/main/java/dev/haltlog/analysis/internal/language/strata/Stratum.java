package dev.haltlog.analysis.internal.language.strata;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import io.vavr.collection.List;

/** Predicates that all depend on each other, with the clauses that derive them. */
public record Stratum(java.util.Set<Signature> predicates, List<Clause> clauses) {}
