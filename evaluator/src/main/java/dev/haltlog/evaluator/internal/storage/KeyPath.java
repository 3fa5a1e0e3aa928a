package dev.haltlog.evaluator.internal.storage;

import java.util.List;

/**
 * Where an index finds one part of its key: in a column, or in a subterm of it.
 *
 * @param descent pairs of the functor to expect and the argument to take, from the outside in
 */
public record KeyPath(int column, List<Integer> descent) {}
