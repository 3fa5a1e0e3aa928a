package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where values can get to in a program, as a graph. A node is an argument of a predicate or of a
 * function symbol, a variable of a rule, or a constant; an edge hands values on.
 *
 * <p>It is built from the rules, then given what the input holds, then {@link #propagate}d, and
 * then read through its {@link #uses}. The result is an upper bound: a value that can get to a
 * place is there, but not the other way round.
 */
public final class ValueFlow {
  /** What a rule does with values. The last four concern a use's left operand alone. */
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
   * One side of a use.
   *
   * @param term what the rule has there
   * @param argument where the contents are those of a predicate's argument
   */
  public record Operand(AbstractValues contents, Term term, @Nullable ArgumentPosition argument) {
    /** Whether the contents are just the term, as it is written in the rule. */
    public boolean isLiteral() {
      return argument == null && (term.isValue() || term instanceof Compound);
    }
  }

  /** A place where a rule holds values against each other, or computes with them. */
  public record ValueUse(Role role, Operand left, Operand right, Clause clause, Span span) {}

  /** Hands on all values, or else only these kinds. */
  private record Edge(AbstractValues target, @Nullable Set<ValueKind> handedOn) {}

  /**
   * Hands on one argument of the terms that fit a pattern.
   *
   * @param seen the shapes that have been looked at
   */
  private record Projection(TermShape.Key pattern, int index, AbstractValues target, BitSet seen) {}

  /** Past this many, the input has keys or symbols that are data, and they are not followed. */
  private static final int MAX_SHAPES = 2000;

  private final Map<ArgumentPosition, AbstractValues> arguments = new LinkedHashMap<>();
  private final List<TermShape> shapes = new ArrayList<>();
  private final Map<TermShape.Key, Integer> shapeNumbers = new HashMap<>();
  private final Map<AbstractValues, List<Projection>> projections = new LinkedHashMap<>();
  private final List<AbstractValues> tuplePlaces = new ArrayList<>();
  private final Map<AbstractValues, List<Edge>> edges = new LinkedHashMap<>();
  private final List<ValueUse> uses = new ArrayList<>();

  public ValueFlow(CoreProgram program) {
    for (Clause clause : program.clauses()) {
      ClauseFlow.add(clause, this);
    }
  }

  public List<ValueUse> uses() {
    return uses;
  }

  /** What can stand at an argument of a predicate. */
  public AbstractValues at(ArgumentPosition argument) {
    return arguments.computeIfAbsent(argument, unused -> new AbstractValues());
  }

  /** Hands values on until no node gains any. */
  public void propagate() {
    Set<AbstractValues> pending = new LinkedHashSet<>(edges.keySet());
    pending.addAll(projections.keySet());
    Deque<AbstractValues> queue = new ArrayDeque<>(pending);
    while (!queue.isEmpty()) {
      AbstractValues source = queue.remove();
      pending.remove(source);
      for (Projection projection : projections.getOrDefault(source, List.of())) {
        if (apply(projection, source) && pending.add(projection.target)) {
          queue.add(projection.target);
        }
      }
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
  void give(ArgumentPosition argument, @Nullable ValueKind kind) {
    at(argument).add(kind, argument);
  }

  Collection<AbstractValues> allArguments() {
    return arguments.values();
  }

  /**
   * The places that gather values as members of one set: the arguments of predicates and of
   * compound terms, and the places in the tuples of aggregates.
   */
  Stream<AbstractValues> gatheringPlaces() {
    return Stream.of(
            arguments.values().stream(),
            shapes.stream().flatMap(it -> it.arguments.stream()),
            tuplePlaces.stream())
        .flatMap(Function.identity());
  }

  AbstractValues newTuplePlace() {
    AbstractValues place = new AbstractValues();
    tuplePlaces.add(place);
    return place;
  }

  List<TermShape> shapesIn(AbstractValues contents) {
    return contents.shapes().stream().mapToObj(shapes::get).toList();
  }

  /**
   * Notes that a term like this one stands at a place, and returns the places of its arguments.
   *
   * @param origin as in {@link TermShape.Key}
   */
  List<AbstractValues> addShape(
      AbstractValues place, Compound term, @Nullable ArgumentPosition origin) {
    TermShape.Key key = TermShape.Key.of(origin, term);
    Integer number = shapeNumbers.get(key);
    if (number == null && shapes.size() == MAX_SHAPES) {
      place.addOpaqueTerms();
      return new TermShape(key).arguments;
    }
    if (number == null) {
      number = shapes.size();
      shapeNumbers.put(key, number);
      shapes.add(new TermShape(key));
    }
    place.shapes().set(number);
    return shapes.get(number).arguments;
  }

  /** What can stand at one argument of those terms of a source that fit a pattern. */
  AbstractValues inside(AbstractValues source, Compound pattern, int index) {
    AbstractValues target = new AbstractValues();
    projections
        .computeIfAbsent(source, unused -> new ArrayList<>())
        .add(new Projection(TermShape.Key.of(null, pattern), index, target, new BitSet()));
    return target;
  }

  /** Connects the shapes that are new at the source, and says whether the target gained a value. */
  private boolean apply(Projection projection, AbstractValues source) {
    boolean changed = source.hasOpaqueTerms() && !projection.target.has(ValueKind.UNKNOWN);
    if (changed) {
      projection.target.add(ValueKind.UNKNOWN);
    }
    BitSet fresh = (BitSet) source.shapes().clone();
    fresh.andNot(projection.seen);
    projection.seen.or(fresh);
    for (int number = fresh.nextSetBit(0); number >= 0; number = fresh.nextSetBit(number + 1)) {
      TermShape shape = shapes.get(number);
      if (shape.key.fits(projection.pattern)) {
        AbstractValues argument = shape.arguments.get(projection.index);
        copy(argument, projection.target);
        changed |= projection.target.addAll(argument);
      }
    }
    return changed;
  }

  void copy(AbstractValues source, AbstractValues target) {
    edges.computeIfAbsent(source, unused -> new ArrayList<>()).add(new Edge(target, null));
  }

  void compute(AbstractValues source, AbstractValues target, Set<ValueKind> handedOn) {
    edges.computeIfAbsent(source, unused -> new ArrayList<>()).add(new Edge(target, handedOn));
  }

  void add(ValueUse use) {
    uses.add(use);
  }
}
