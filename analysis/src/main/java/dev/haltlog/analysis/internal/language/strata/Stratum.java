package dev.haltlog.analysis.internal.language.strata;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import io.vavr.collection.List;
import java.util.Set;

/** Predicates that all depend on each other, with the clauses that derive them. */
public record Stratum(Set<Signature> predicates, List<Clause> clauses) {}
