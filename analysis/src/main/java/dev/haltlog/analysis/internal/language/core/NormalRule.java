package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.Atom;

/** A clause whose head is a single atom, together with that atom. */
public record NormalRule(Atom head, Clause clause) {}
