package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Collects the steps of one pipeline, and keeps track of the register of each bound variable.
 *
 * <p>Steps are appended in the order in which they will run, and {@link #build} ends the pipeline.
 * A <em>pattern</em> is a term without arithmetic.
 */
final class PipelineBuilder {
  /** The registers of a whole plan, which its nested pipelines share. */
  private static final class Registers {
    final Map<Term, Integer> constants = new LinkedHashMap<>();
    int count;
  }

  private final Registers registers;
  private final Map<Variable, Integer> bound;

  /** The steps so far, in reverse. */
  private List<Step> steps = List.empty();

  private List<Atom> scanned = List.empty();

  PipelineBuilder() {
    this(new Registers(), new HashMap<>());
  }

  private PipelineBuilder(Registers registers, Map<Variable, Integer> bound) {
    this.registers = registers;
    this.bound = bound;
  }

  /**
   * The builder of a nested pipeline, which sees the variables that are bound so far. Those that it
   * binds are local to it.
   */
  PipelineBuilder nested() {
    PipelineBuilder inner = new PipelineBuilder(registers, new HashMap<>(bound));
    inner.scanned = scanned;
    return inner;
  }

  /** The builder of a pipeline of the same plan that sees no bound variable. */
  PipelineBuilder isolated() {
    return new PipelineBuilder(registers, new HashMap<>());
  }

  /** Whether one of the steps so far writes the register. */
  boolean writes(int register) {
    return steps.exists(step -> step.writes().contains(register));
  }

  /** Records that a step has taken the values of variables from this atom's rows. */
  void noteScanned(Atom atom) {
    scanned = scanned.append(atom);
  }

  boolean isBound(Variables variables) {
    for (Variable variable : variables) {
      if (!bound.containsKey(variable)) {
        return false;
      }
    }
    return true;
  }

  boolean isBound(Term term) {
    return term instanceof Variable
        ? bound.containsKey(term)
        : term.isValue() || term.children().forAll(this::isBound);
  }

  /** The atoms of the loops around this point, the outermost first. */
  List<Atom> scanned() {
    return scanned;
  }

  Variables bound() {
    return Variables.of(bound.keySet());
  }

  int newRegister() {
    return registers.count++;
  }

  void add(Step step) {
    steps = steps.prepend(step);
  }

  /**
   * The register that holds the value of a bound pattern. A compound one gets the steps that build
   * it.
   *
   * @param create see {@link Step.Build}
   */
  int registerOf(Term pattern, boolean create) {
    if (pattern instanceof Variable) {
      return Objects.requireNonNull(bound.get(pattern));
    }
    if (pattern.isValue()) {
      return registers.constants.computeIfAbsent(pattern, unused -> newRegister());
    }
    List<Integer> arguments = pattern.children().map(child -> registerOf(child, create));
    int target = newRegister();
    add(new Step.Build(target, functor(pattern), arguments, create));
    return target;
  }

  Expression expression(Term term) {
    return term instanceof Operation operation
        ? new Expression.Apply(operation.operator(), term.children().map(this::expression))
        : new Expression.Register(registerOf(term, true));
  }

  /** Makes the pattern equal the register: binds its free variables, and tests the rest. */
  void match(Term pattern, int register) {
    if (pattern instanceof Variable variable && !bound.containsKey(variable)) {
      bound.put(variable, register);
    } else if (pattern instanceof Variable || pattern.isValue()) {
      add(
          new Step.Compare(
              false, new Expression.Register(register), Comparison.EQUAL, expression(pattern)));
    } else {
      List<Integer> arguments = pattern.children().map(unused -> newRegister());
      add(new Step.Unpack(register, functor(pattern), arguments));
      pattern.children().zip(arguments).forEach(it -> match(it._1(), it._2()));
    }
  }

  void contains(Atom atom, boolean wanted) {
    add(
        new Step.Contains(
            atom.signature(), atom.arguments().map(it -> registerOf(it, false)), wanted));
  }

  /**
   * Appends a loop over the rows that match the atom, or a test if the atom is bound. A delta is
   * always scanned whole, since an index on it would serve only one round.
   */
  void scan(Atom atom, Window window) {
    if (window != Window.DELTA && atom.arguments().forAll(this::isBound)) {
      contains(atom, true);
    } else {
      scan(atom, window, /* hasKeys= */ window != Window.DELTA);
    }
  }

  /** Appends a loop over all rows of the window, and the tests that they match the atom. */
  void scanWhole(Atom atom, Window window) {
    scan(atom, window, /* hasKeys= */ false);
  }

  private void scan(Atom atom, Window window, boolean hasKeys) {
    noteScanned(atom);
    List<Step.Key> keys = List.empty();
    List<Tuple2<Term, Step.Load>> loads = List.empty();
    int column = 0;
    for (Term argument : atom.arguments()) {
      if (hasKeys) {
        keys = keys.prependAll(keys(column, List.empty(), argument).reverse());
      }
      if (!hasKeys || !isBound(argument)) {
        loads = loads.prepend(Tuple.of(argument, new Step.Load(column, newRegister())));
      }
      column++;
    }
    loads = loads.reverse();
    add(new Step.Scan(atom.signature(), window, keys.reverse(), loads.map(Tuple2::_2), false));
    loads.forEach(load -> match(load._1(), load._2().register()));
  }

  /** Appends a loop over the atom's rows within the ranges. No argument may be partly bound. */
  void rangeScan(Atom atom, List<ColumnRange> ranges) {
    noteScanned(atom);
    List<Step.Key> keys = wholeKeys(atom);
    List<Tuple2<Term, Step.Load>> loads =
        atom.arguments()
            .zipWithIndex()
            .filter(it -> !isBound(it._1()))
            .map(it -> Tuple.of(it._1(), new Step.Load(it._2(), newRegister())));
    add(new Step.RangeScan(atom.signature(), keys, ranges, loads.map(Tuple2::_2)));
    loads.forEach(load -> match(load._1(), load._2().register()));
  }

  /** A key for each argument of the atom that is bound. */
  List<Step.Key> wholeKeys(Atom atom) {
    return atom.arguments()
        .zipWithIndex()
        .filter(it -> isBound(it._1()))
        .map(it -> new Step.Key(it._2(), List.empty(), registerOf(it._1(), false)));
  }

  /**
   * Appends a {@link Step.Distinct}. Its registers are filled in once the later steps are known.
   */
  void distinct() {
    add(new Step.Distinct(List.empty()));
  }

  /**
   * Ends the pipeline, with these patterns as its results. Scans stop loading the columns that
   * nothing reads.
   */
  Pipeline build(List<Term> patterns) {
    List<Integer> results = patterns.map(pattern -> registerOf(pattern, true));
    Set<Integer> needed = results.toJavaSet();
    List<Step> inOrder = List.empty();
    for (List<Step> rest = steps; !rest.isEmpty(); rest = rest.tail()) {
      Step step = rest.head();
      if (step instanceof Step.Scan it) {
        List<Step.Load> loads = it.loads().filter(load -> needed.contains(load.register()));
        step = new Step.Scan(it.predicate(), it.window(), it.keys(), loads, loads.isEmpty());
      } else if (step instanceof Step.RangeScan it) {
        List<Step.Load> loads = it.loads().filter(load -> needed.contains(load.register()));
        step = new Step.RangeScan(it.predicate(), it.keys(), it.ranges(), loads);
      } else if (step instanceof Step.Distinct) {
        step = new Step.Distinct(live(rest.tail(), needed, results));
      }
      step.reads().forEach(needed::add);
      inOrder = inOrder.prepend(step);
    }
    // The steps before the first loop may run again for each slice of it, and must pass each time.
    Tuple2<List<Step>, List<Step>> split = inOrder.splitAt(Step::loops);
    return new Pipeline(
        split._1().filter(it -> !(it instanceof Step.Distinct)).appendAll(split._2()), results);
  }

  /**
   * The needed registers that the earlier steps write, the oldest first. Of those of one step, the
   * results come first, since a join may run group by group of a result.
   */
  private static List<Integer> live(
      List<Step> earlierInReverse, Set<Integer> needed, List<Integer> results) {
    List<Integer> live = List.empty();
    for (Step step : earlierInReverse) {
      List<Integer> written = step.writes().filter(needed::contains);
      live =
          live.prependAll(
              written.size() < 2
                  ? written
                  : results.distinct().retainAll(written).appendAll(written.removeAll(results)));
    }
    return live;
  }

  Plan buildPlan(List<Term> results) {
    Pipeline pipeline = build(results);
    return new Plan(
        registers.count,
        List.ofAll(registers.constants.entrySet())
            .toLinkedMap(it -> it.getValue(), it -> it.getKey()),
        pipeline);
  }

  /**
   * An index key for each largest bound subterm of a column's pattern, so that rows need not be
   * filtered afterwards.
   */
  private List<Step.Key> keys(int column, List<ArgumentPosition.Descent> path, Term pattern) {
    if (isBound(pattern)) {
      return List.of(new Step.Key(column, path, registerOf(pattern, false)));
    }
    return pattern
        .children()
        .zipWithIndex()
        .flatMap(
            it ->
                keys(
                    column,
                    path.append(new ArgumentPosition.Descent(functor(pattern), it._2())),
                    it._1()));
  }

  /**
   * Normalisation leaves no arithmetic in a pattern, so one that is no variable and no value is
   * compound.
   */
  private static Signature functor(Term pattern) {
    if (pattern instanceof Compound compound) {
      return new Signature(compound.name(), compound.children().size());
    }
    throw new IllegalArgumentException("not a compound pattern: " + pattern);
  }
}
