package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where values can get to in a program, as a graph. A node is an argument of a predicate or of a
 * function symbol, a variable of a rule, or a constant; an edge hands values on.
 *
 * <p>It is built from the rules, then given what the input holds, then {@link #propagate}d, and
 * then read through its {@link #meetings}. The result is an upper bound: a value that can get to a
 * place is there, but not the other way round.
 */
public final class ValueFlow {
  /** What a rule does with values. The last four concern a meeting's left operand alone. */
  public enum Role {
    /** They must be equal, in a join, a negation or an equation. */
    JOIN,
    INEQUALITY,
    ORDER,
    ARITHMETIC,
    /** An operand of {@code /}. */
    QUOTIENT,
    SUM,
    /** A value under {@code #min} or {@code #max}. */
    EXTREMUM
  }

  /**
   * One side of a meeting.
   *
   * @param term what the rule has there
   * @param argument where the contents are those of a predicate's argument
   */
  public record Operand(Contents contents, Term term, @Nullable Position argument) {
    /** Whether the contents are just the term, as it is written in the rule. */
    public boolean isLiteral() {
      return argument == null && (term.isValue() || term instanceof Compound);
    }
  }

  /** A place where a rule holds values against each other, or computes with them. */
  public record Meeting(Role role, Operand left, Operand right, Clause clause, Span span) {}

  /** Hands on all values, or else only these kinds. */
  private record Edge(Contents target, @Nullable Set<ValueKind> handedOn) {}

  private final Map<Position, Contents> arguments = new LinkedHashMap<>();
  private final Map<Position, Contents> subterms = new LinkedHashMap<>();
  private final Map<Contents, List<Edge>> edges = new LinkedHashMap<>();
  private final List<Meeting> meetings = new ArrayList<>();

  /** Whether some compound terms are not taken apart here, so that any subterm may be anything. */
  private boolean hasOpaqueTerms;

  public ValueFlow(CoreProgram program) {
    for (Clause clause : program.clauses()) {
      ClauseFlow.add(clause, this);
    }
  }

  public List<Meeting> meetings() {
    return meetings;
  }

  /** What can stand at an argument of a predicate. */
  public Contents at(Position argument) {
    return arguments.computeIfAbsent(argument, unused -> new Contents());
  }

  /** Hands values on until no node gains any. */
  public void propagate() {
    Set<Contents> pending = new LinkedHashSet<>(edges.keySet());
    if (hasOpaqueTerms) {
      subterms.values().forEach(it -> it.add(ValueKind.UNKNOWN));
    }
    Deque<Contents> queue = new ArrayDeque<>(pending);
    while (!queue.isEmpty()) {
      Contents source = queue.remove();
      pending.remove(source);
      for (Edge edge : edges.getOrDefault(source, List.of())) {
        boolean changed =
            edge.handedOn == null
                ? edge.target.addAll(source)
                : edge.target.addKinds(source, edge.handedOn);
        if (changed && pending.add(edge.target)) {
          queue.add(edge.target);
        }
      }
    }
  }

  /** Notes a kind of value that the input holds. */
  void give(Position argument, @Nullable ValueKind kind) {
    at(argument).add(kind, argument);
    hasOpaqueTerms |= kind == ValueKind.COMPOUND || kind == ValueKind.UNKNOWN;
  }

  Collection<Contents> allArguments() {
    return arguments.values();
  }

  /** What can stand at an argument of any term with this function symbol. */
  Contents inside(Compound term, int index) {
    return subterms.computeIfAbsent(
        new Position(new Signature(term.name(), term.children().size()), index),
        unused -> new Contents());
  }

  void noteOpaqueTerm() {
    hasOpaqueTerms = true;
  }

  void copy(Contents source, Contents target) {
    edges.computeIfAbsent(source, unused -> new ArrayList<>()).add(new Edge(target, null));
  }

  void compute(Contents source, Contents target, Set<ValueKind> handedOn) {
    edges.computeIfAbsent(source, unused -> new ArrayList<>()).add(new Edge(target, handedOn));
  }

  void add(Meeting meeting) {
    meetings.add(meeting);
  }
}
