package dev.haltlog.evaluator.internal.warnings;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.typing.AbstractValues;
import dev.haltlog.evaluator.internal.typing.GivenValues;
import dev.haltlog.evaluator.internal.typing.ValueFlow;
import io.vavr.Lazy;
import io.vavr.Tuple;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Says why a query has no answer, where one of its values is of a kind that its predicate never
 * holds.
 */
public final class QueryWarnings {
  private final Span query;

  /** Built for the first query without answers, and then only read. */
  private final Lazy<Map<ArgumentPosition, AbstractValues>> arguments;

  /** {@code query} is the text of the atom, which is of this predicate. */
  public QueryWarnings(CoreProgram program, Input input, Signature predicate, Span query) {
    this.query = query;
    this.arguments =
        Lazy.of(
            () -> {
              ValueFlow flow = GivenValues.flow(program, input);
              return ArgumentPosition.of(predicate).toJavaMap(it -> Tuple.of(it, flow.at(it)));
            });
  }

  /** The first such mismatch in the atom, whose parameters have their values. */
  public Optional<Diagnostic> of(Atom atom) {
    Clause asked = new Clause(new Head.Empty(), io.vavr.collection.List.empty(), false, query);
    for (ArgumentPosition position : ArgumentPosition.of(atom.signature())) {
      Term term = atom.arguments().get(position.index());
      if (term.isValue()) {
        ValueFlow.Operand held =
            new ValueFlow.Operand(
                Objects.requireNonNull(arguments.get().get(position)), term, position);
        ValueFlow.Operand wanted = new ValueFlow.Operand(AbstractValues.of(term), term, null);
        Diagnostic warning =
            KindWarnings.of(
                new ValueFlow.ValueUse(ValueFlow.Role.JOIN, held, wanted, asked, query));
        if (warning != null) {
          return Optional.of(warning);
        }
      }
    }
    return Optional.empty();
  }
}
