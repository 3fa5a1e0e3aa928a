package dev.haltlog.evaluator.internal.storage;

/**
 * One state of a {@link Relation}: a place in its log of added rows, and one in its log of removed
 * rows. Two versions are equal only if they are of one relation and nothing happened in between.
 */
public record Version(Relation relation, int rows, int removals) {}
