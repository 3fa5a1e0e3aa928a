package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.analysis.internal.syntax.Statement;
import java.util.List;

/**
 * What a program says of the predicate that a file is read into.
 *
 * @param arities those with which the program uses the name, in rising order
 */
public record Expectation(
    String predicate, List<Statement.Declaration> tables, List<Integer> arities) {
  public static Expectation of(String predicate, StandardProgram program) {
    return new Expectation(
        predicate,
        program
            .program()
            .directives(Statement.Declaration.class)
            .filter(it -> it.predicate().equals(predicate))
            .toJavaList(),
        program.predicates().stream()
            .filter(it -> it.name().equals(predicate))
            .map(Signature::arity)
            .toList());
  }

  /** For a file that is known to have this many columns. */
  Expectation only(int arity) {
    return new Expectation(
        predicate,
        tables.stream().filter(it -> it.columns().size() == arity).toList(),
        List.of(arity));
  }

  public boolean allows(int width) {
    return arities.isEmpty() || arities.contains(width);
  }
}
