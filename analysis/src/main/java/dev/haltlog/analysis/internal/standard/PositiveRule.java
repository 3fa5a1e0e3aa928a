package dev.haltlog.analysis.internal.standard;

import dev.haltlog.analysis.internal.core.Flow;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Variables;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule of st(P). Its atoms hold patterns only.
 *
 * @param id its index in the {@link StandardProgram}
 * @param flows how its computed variables get their values. Of their size nothing is known.
 * @param span the rule that the user wrote
 */
public record PositiveRule(int id, Atom head, List<Atom> body, List<Flow> flows, Span span) {
  /** The variables that have finitely many values if those in {@code finite} do. */
  public Variables determinedBy(Variables finite) {
    return flows.isEmpty() ? finite : Flow.closure(finite, flows);
  }

  /** The variables that have finitely many values if the {@code atoms} match finitely many. */
  public Variables determinedBy(List<Atom> atoms) {
    return determinedBy(Variables.in(atoms.flatMap(Atom::arguments)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PositiveRule that && id == that.id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return head + (body.isEmpty() ? "" : body.mkString(" :- ", ", ", "")) + ".";
  }
}
