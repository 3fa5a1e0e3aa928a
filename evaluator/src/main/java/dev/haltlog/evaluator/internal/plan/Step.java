package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import io.vavr.collection.List;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One operator of a {@link Pipeline}. A step reads some registers and writes others. It
 * <em>passes</em> each time that it lets the next step run: not at all, once, or many times with
 * other values. Immutable.
 */
public sealed interface Step {
  /**
   * A pass over steps. It has a method for each kind and no default, so a new kind does not compile
   * until the printer, the interpreter and the compiler all handle it.
   */
  interface Visitor<R> {
    R visit(Scan scan);

    R visit(RangeScan scan);

    R visit(Intersect intersect);

    R visit(Distinct distinct);

    R visit(Contains contains);

    R visit(Unpack unpack);

    R visit(Build build);

    R visit(Compare compare);

    R visit(Compute compute);

    R visit(Invert invert);

    R visit(Solve solve);

    R visit(Range range);

    R visit(Not not);

    R visit(Exists exists);

    R visit(Subquery subquery);

    R visit(Aggregate aggregate);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** The registers that must have their values before this step runs. */
  List<Integer> reads();

  /** The registers that this step fills for the later ones. */
  List<Integer> writes();

  /** Whether this step can pass more than once. */
  boolean loops();

  /** The pipelines that are nested in this step. */
  List<Pipeline> inner();

  /** A step that passes once at most and has no nested pipeline. */
  sealed interface Simple extends Step {
    @Override
    default boolean loops() {
      return false;
    }

    @Override
    default List<Pipeline> inner() {
      return List.empty();
    }
  }

  /** A step with nested pipelines. */
  sealed interface Nesting extends Step {
    /** Another way to get the solutions of the step's only pipeline, if there is one. */
    @Nullable Tabulation tabulation();

    @Override
    default List<Integer> reads() {
      Tabulation table = tabulation();
      List<Integer> reads = inner().flatMap(Pipeline::reads);
      return (table == null ? reads : reads.appendAll(table.reads())).distinct();
    }
  }

  /** The rows of a relation that a scan sees, in a round of semi-naive evaluation. */
  enum Window {
    /** The old rows and the delta. */
    ALL,
    /** The rows that were known before the last round. */
    OLD,
    /** The rows that the last round derived. */
    DELTA
  }

  /** The subterm of a column that must equal a register; the column itself if the path is empty. */
  record Key(int column, List<ArgumentPosition.Descent> path, int register) {}

  /** A column, and the register that receives it. */
  record Load(int column, int register) {}

  /**
   * Passes for each row that has the keys. With keys it reads an index, and without any the whole
   * window.
   *
   * @param once whether one row is enough, since no later step reads what it loads
   */
  record Scan(Signature predicate, Window window, List<Key> keys, List<Load> loads, boolean once)
      implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      return keys.map(Key::register);
    }

    @Override
    public List<Integer> writes() {
      return loads.map(Load::register);
    }

    @Override
    public boolean loops() {
      return !once;
    }

    @Override
    public List<Pipeline> inner() {
      return List.empty();
    }
  }

  /**
   * Passes for each visible row that has the keys and lies within the ranges, and perhaps for more:
   * the comparisons that gave the bounds follow as steps of their own.
   *
   * @param keys whole columns
   * @param ranges one or two. The rows are sorted by the column of the first.
   */
  record RangeScan(Signature predicate, List<Key> keys, List<ColumnRange> ranges, List<Load> loads)
      implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      return keys.map(Key::register).appendAll(ranges.flatMap(ColumnRange::reads));
    }

    @Override
    public List<Integer> writes() {
      return loads.map(Load::register);
    }

    @Override
    public boolean loops() {
      return true;
    }

    @Override
    public List<Pipeline> inner() {
      return List.empty();
    }
  }

  /** The values in one column of the visible rows that have the keys, which are whole columns. */
  record ValueSet(Signature predicate, List<Key> keys, int column) {}

  /** Passes for each value that is in all the sets, at about the cost of reading the smallest. */
  record Intersect(int target, List<ValueSet> sets) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      return sets.flatMap(ValueSet::keys).map(Key::register);
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }

    @Override
    public boolean loops() {
      return true;
    }

    @Override
    public List<Pipeline> inner() {
      return List.empty();
    }
  }

  /**
   * May fail if it has passed with the same values before, since the later steps read no other
   * register of this pipeline and so would find nothing new. It only ever saves work.
   *
   * @param reads the first of them changes the least often
   */
  record Distinct(List<Integer> reads) implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> writes() {
      return List.empty();
    }
  }

  /** Passes if the relation has the tuple or, where not {@code wanted}, lacks it. */
  record Contains(Signature predicate, List<Integer> reads, boolean wanted) implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> writes() {
      return List.empty();
    }
  }

  /** Passes if the source has this function symbol, and writes its arguments. */
  record Unpack(int source, Signature functor, List<Integer> writes) implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      return List.of(source);
    }
  }

  /**
   * Writes the compound term of the functor over the registers that it reads.
   *
   * @param create whether to intern a term that is new. A term that only serves as a key need not
   *     be: no row can hold it, so the target gets a value that equals no term.
   */
  record Build(int target, Signature functor, List<Integer> reads, boolean create)
      implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }
  }

  /** Passes if the comparison holds or, where {@code negated}, does not. */
  record Compare(boolean negated, Expression left, Comparison comparison, Expression right)
      implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      return left.reads().appendAll(right.reads());
    }

    @Override
    public List<Integer> writes() {
      return List.empty();
    }
  }

  /** Writes the value of an expression. */
  record Compute(int target, Expression expression) implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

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
   * Writes the x with {@code factor * x + offset = source}, and fails if there is none.
   *
   * @param integral whether x must be an integer. If not, the factor is 1 or -1.
   * @param signOnly whether the expression is made of minus signs alone, which apply to symbols too
   */
  record Invert(
      int target,
      int source,
      BigDecimal factor,
      BigDecimal offset,
      boolean integral,
      boolean signOnly)
      implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      return List.of(source);
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }
  }

  /**
   * Writes the solution of an equation, and fails if that is no number with finitely many digits.
   * The next {@link Compare} tests the equation as it was written.
   */
  record Solve(int target, LinearSum solution) implements Simple {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      return solution.reads();
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }
  }

  /**
   * Writes each integer between the bounds, inclusive, to the register.
   *
   * @param test whether the register has its value already, and the step only tests that it is such
   *     an integer
   */
  record Range(int register, Expression low, Expression high, boolean test) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> reads() {
      List<Integer> bounds = low.reads().appendAll(high.reads());
      return test ? bounds.append(register) : bounds;
    }

    @Override
    public List<Integer> writes() {
      return test ? List.empty() : List.of(register);
    }

    @Override
    public boolean loops() {
      return !test;
    }

    @Override
    public List<Pipeline> inner() {
      return List.empty();
    }
  }

  /** Passes if the pipeline has no solution. */
  record Not(Pipeline pipeline, @Nullable Tabulation tabulation) implements Nesting {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> writes() {
      return List.empty();
    }

    @Override
    public boolean loops() {
      return false;
    }

    @Override
    public List<Pipeline> inner() {
      return List.of(pipeline);
    }
  }

  /**
   * Passes if the pipeline has a solution. Its steps stand for goals of the enclosing body, so
   * their faults count as if they stood there.
   */
  record Exists(Pipeline pipeline, @Nullable Tabulation tabulation) implements Nesting {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> writes() {
      return List.empty();
    }

    @Override
    public boolean loops() {
      return false;
    }

    @Override
    public List<Pipeline> inner() {
      return List.of(pipeline);
    }
  }

  /**
   * Passes for each distinct result of the pipeline, which it leaves in the same registers. Faults
   * count as in {@link Exists}.
   */
  record Subquery(Pipeline pipeline, @Nullable Tabulation tabulation) implements Nesting {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> writes() {
      return pipeline.results();
    }

    @Override
    public boolean loops() {
      return true;
    }

    @Override
    public List<Pipeline> inner() {
      return List.of(pipeline);
    }
  }

  /**
   * Writes the function's value over the set of all results of the elements.
   *
   * @param optional elements whose results depend on a choice. If there are any, the step passes
   *     once for each value that some subset of their results would give.
   * @param canRepeat whether the elements may give a result twice
   * @param enough a count that may stand for any greater one, or {@link #ALL}
   */
  record Aggregate(
      int target,
      AggregateFunction function,
      List<Pipeline> elements,
      List<Pipeline> optional,
      boolean canRepeat,
      int enough,
      @Nullable Tabulation tabulation)
      implements Nesting {
    /** Every result is needed. */
    public static final int ALL = Integer.MAX_VALUE;

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> writes() {
      return List.of(target);
    }

    @Override
    public boolean loops() {
      return !optional.isEmpty();
    }

    @Override
    public List<Pipeline> inner() {
      return elements.appendAll(optional);
    }
  }
}
