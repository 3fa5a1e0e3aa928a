package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a program says of the predicate that a file is read into.
 *
 * @param arities those with which the program uses the name, in rising order
 */
public record ExpectedSchema(
    String predicate, List<Statement.Declaration> tables, List<Integer> arities) {
  public static ExpectedSchema of(String predicate, LogicProgram program) {
    return new ExpectedSchema(
        predicate,
        program
            .core()
            .directives(Statement.Declaration.class)
            .filter(it -> it.predicate().equals(predicate))
            .toJavaList(),
        program.predicates().stream()
            .filter(it -> it.name().equals(predicate))
            .map(Signature::arity)
            .toList());
  }

  /** For a file that is known to have this many columns. */
  public ExpectedSchema only(int arity) {
    return new ExpectedSchema(
        predicate,
        tables.stream().filter(it -> it.columns().size() == arity).toList(),
        List.of(arity));
  }

  /** The predicate with the least of its arities, of which it must have one. */
  public Signature first() {
    return new Signature(predicate, arities.get(0));
  }

  /** The declaration with this many columns, if there is one. */
  public Statement.@Nullable Declaration table(int width) {
    return tables.stream().filter(it -> it.columns().size() == width).findFirst().orElse(null);
  }

  /** The declarations, in the order in which a header is matched against them. */
  public List<Statement.Declaration> widestFirst() {
    return tables.stream()
        .sorted(Comparator.comparing(Statement.Declaration::signature).reversed())
        .toList();
  }

  public boolean allows(int width) {
    return arities.isEmpty() || arities.contains(width);
  }
}
