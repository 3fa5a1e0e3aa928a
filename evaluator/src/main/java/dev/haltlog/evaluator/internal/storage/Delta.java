package dev.haltlog.evaluator.internal.storage;

/**
 * What has changed in a relation since one of its versions. A tuple that came and went, or went and
 * came back, is in neither list. The lists are copies.
 */
public record Delta(Rows added, Rows removed) {}
