package dev.haltlog.analysis.internal.termination.certificate;

/** A rule with one of its body atoms, by the rule's id and the atom's index. */
public record StepId(int rule, int atom) {}
