package dev.haltlog.analysis.internal.termination.certificate;

/**
 * Names a <em>step</em>, which is a rule with one of its body atoms, by the rule's id and the
 * atom's index in the body.
 */
public record StepId(int rule, int atom) {}
