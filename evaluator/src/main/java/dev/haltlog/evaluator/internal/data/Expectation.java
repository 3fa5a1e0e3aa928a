package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.internal.syntax.Statement;
import java.util.List;

/**
 * What a program says of the predicate that a file is read into.
 *
 * @param arities those with which the program uses the name, in rising order
 */
record Expectation(String predicate, List<Statement.Declaration> tables, List<Integer> arities) {
  boolean allows(int width) {
    return arities.isEmpty() || arities.contains(width);
  }
}
