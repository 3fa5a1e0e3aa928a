package dev.haltlog.analysis.internal.termination.standard;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A rule of st(P). Its atoms hold patterns only.
 *
 * @param id its index in the {@link StandardProgram}
 * @param flows how its computed variables get their values. Of their size nothing is known.
 * @param conditions its comparisons and arithmetic. An interval stands on the right of an equation.
 * @param aggregated the variables from which a sum, a minimum or a maximum may compute anything
 * @param span the rule that the user wrote
 */
public record PositiveRule(
    int id,
    Atom head,
    List<Atom> body,
    List<VariableFlow> flows,
    List<Goal.Compare> conditions,
    Variables aggregated,
    Span span) {
  private static final int ORDINARY_NODES = 128;
  private static final int NODES_PER_STEP = 4;

  private static final Span NOWHERE = new Span(new SourceText("", "", null), 0, 0);

  /** A plain fact, as a rule that is in no firing graph. */
  static PositiveRule fact(Atom fact) {
    return new PositiveRule(
        -1, fact, List.empty(), List.empty(), List.empty(), Variables.NONE, NOWHERE);
  }

  public boolean isFact() {
    return id < 0;
  }

  /**
   * The instance of this rule whose head matches the pattern; none if the two do not unify. If the
   * unifier would make the rule huge, the rule is returned unchanged, which is more general and so
   * still sound.
   */
  public Option<PositiveRule> deriving(Atom pattern) {
    return Unifier.of(pattern.copy(0), head)
        .map(
            unifier -> {
              UnaryOperator<Term> apply = unifier.isSmall() ? unifier::apply : term -> term;
              return new PositiveRule(
                  id,
                  head.map(apply),
                  body.map(atom -> atom.map(apply)),
                  flows.map(flow -> flow.map(apply)),
                  conditions.map(it -> it.map(apply)),
                  Variables.in(aggregated.toList().map(apply)),
                  span);
            });
  }

  /**
   * The steps of the budget that one pass over this rule costs: 0 for a rule of ordinary length.
   */
  public long cost() {
    long nodes = nodes(head.arguments());
    for (Atom atom : body) {
      nodes += 1 + nodes(atom.arguments());
    }
    for (Goal.Compare it : conditions) {
      nodes += 1 + nodes(List.of(it.left(), it.right()));
    }
    return nodes < ORDINARY_NODES ? 0 : nodes / NODES_PER_STEP;
  }

  private static long nodes(List<Term> terms) {
    long nodes = 0;
    for (Term term : terms) {
      nodes += term.isValue() ? 1 : term.nodes();
    }
    return nodes;
  }

  /** The operations in its conditions, each after its operands. */
  public List<Operation> operations() {
    java.util.List<Operation> found = new ArrayList<>();
    for (Term side : conditions.flatMap(it -> List.of(it.left(), it.right()))) {
      side.forEachOpenSubterm(
          term -> {
            if (term instanceof Operation operation) {
              found.add(operation);
            }
          });
    }
    return List.ofAll(found).distinct().sortBy(Term::nesting);
  }

  /** Whether a condition says that the two terms differ. */
  public boolean requiresDistinct(Term one, Term other) {
    return conditions.exists(
        it ->
            !it.negated()
                && !it.comparison().holds(0)
                && ((it.left().equals(one) && it.right().equals(other))
                    || (it.left().equals(other) && it.right().equals(one))));
  }

  /** The variables that have finitely many values if those in {@code finite} do. */
  public Variables determinedBy(Variables finite) {
    return flows.isEmpty() ? finite : VariableFlow.closure(finite, flows);
  }

  /** The variables that have finitely many values if the {@code atoms} match finitely many. */
  public Variables determinedBy(List<Atom> atoms) {
    return determinedBy(Variables.in(atoms.flatMap(Atom::arguments)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PositiveRule that
        && id == that.id
        && (id >= 0 || head.equals(that.head));
  }

  @Override
  public int hashCode() {
    return id >= 0 ? id : head.hashCode();
  }

  @Override
  public String toString() {
    return head + (body.isEmpty() ? "" : body.mkString(" :- ", ", ", "")) + ".";
  }
}
