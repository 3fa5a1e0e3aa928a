package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import io.vavr.collection.List;
import java.math.BigDecimal;

/** One level of a plan. A step may fail, pass once, or pass many times with other values. */
public sealed interface Step {
  List<Integer> reads();

  default List<Integer> writes() {
    return List.empty();
  }

  /** Whether it can pass more than once. */
  default boolean loops() {
    return (this instanceof Scan scan && !scan.once())
        || (this instanceof Interval it && !it.test())
        || (this instanceof Aggregate aggregate && !aggregate.optional().isEmpty());
  }

  /** The queries inside it. */
  default List<Pipeline> inner() {
    if (this instanceof Aggregate aggregate) {
      return aggregate.elements().appendAll(aggregate.optional());
    }
    return this instanceof Not not ? List.of(not.query()) : List.empty();
  }

  /** The rows of a relation that a scan sees, in a round of semi-naive evaluation. */
  enum Window {
    ALL,
    OLD,
    DELTA
  }

  /** The subterm of a column that must equal a register; the column itself if the path is empty. */
  record Key(int column, List<ArgumentPosition.Descent> path, int register) {}

  /** A column, and the register that receives it. */
  record Load(int column, int register) {}

  /**
   * Passes for each row with the keys.
   *
   * @param once whether one row is enough, since no later step reads what it loads
   */
  record Scan(Signature predicate, Window window, List<Key> keys, List<Load> loads, boolean once)
      implements Step {
    @Override
    public List<Integer> reads() {
      return keys.map(Key::register);
    }

    @Override
    public List<Integer> writes() {
      return loads.map(Load::register);
    }
  }

  /** Passes if the relation has the tuple or, where not {@code wanted}, lacks it. */
  record Contains(Signature predicate, List<Integer> reads, boolean wanted) implements Step {}

  /** Passes if the source has this function symbol, and writes its arguments. */
  record Unpack(int source, Signature functor, List<Integer> writes) implements Step {
    @Override
    public List<Integer> reads() {
      return List.of(source);
    }
  }

  /** Makes a term. Without {@code create}, a term that is new becomes one that equals no other. */
  record Build(int target, Signature functor, List<Integer> reads, boolean create) implements Step {
    @Override
    public List<Integer> writes() {
      return List.of(target);
    }
  }

  /** Passes if the comparison holds or, where {@code negated}, does not. */
  record Test(boolean negated, Expression left, Comparison comparison, Expression right)
      implements Step {
    @Override
    public List<Integer> reads() {
      return left.reads().appendAll(right.reads());
    }
  }

  /** Writes the value of an expression. */
  record Compute(int target, Expression expression) implements Step {
    @Override
    public List<Integer> reads() {
      return expression.reads();
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }
  }

  /**
   * Writes the x with {@code factor * x + offset = source}, if there is one.
   *
   * @param integral whether x must be an integer
   * @param signOnly whether the expression is made of minus signs alone, which apply to symbols too
   */
  record Invert(
      int target,
      int source,
      BigDecimal factor,
      BigDecimal offset,
      boolean integral,
      boolean signOnly)
      implements Step {
    @Override
    public List<Integer> reads() {
      return List.of(source);
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }
  }

  /** Passes for each integer between the bounds or, where {@code test}, if the register is one. */
  record Interval(int register, Expression low, Expression high, boolean test) implements Step {
    @Override
    public List<Integer> reads() {
      List<Integer> bounds = low.reads().appendAll(high.reads());
      return test ? bounds.append(register) : bounds;
    }

    @Override
    public List<Integer> writes() {
      return test ? List.empty() : List.of(register);
    }
  }

  /** Passes if the query has no solution. */
  record Not(Pipeline query) implements Step {
    @Override
    public List<Integer> reads() {
      return query.reads();
    }
  }

  /**
   * Writes the function's value over the set of all results of the elements. With optional ones, it
   * passes once for each value that some of their results would give.
   */
  record Aggregate(
      int target, AggregateFunction function, List<Pipeline> elements, List<Pipeline> optional)
      implements Step {
    @Override
    public List<Integer> reads() {
      return inner().flatMap(Pipeline::reads).distinct();
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }
  }
}
