package dev.haltlog.evaluator.internal.evidence;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.engine.ConstraintViolation;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.guard.DataEvidence;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Evaluates the predicates that the prover asks about, and no others, under limits on atoms and on
 * steps. For a program with choices it describes all atoms that some stable model might hold.
 *
 * <p>One is made for each input. It remembers its answers, so the search and the checker see the
 * same, and keeps the evaluated relations until {@link #release}. Thread-safe.
 */
public final class InputEvidence implements DataEvidence {
  private static final long DERIVED_ATOMS = 20_000_000;
  private static final long STEPS = 400_000_000;
  private static final long TRIAL_ATOMS = 25_000;
  private static final long TRIAL_STEPS = 3_000_000;

  private final LogicProgram program;
  private final Input input;
  private final Map<ArgumentPosition, Option<Premise.NumericColumn>> columns = new HashMap<>();
  private final Map<List<Premise.EdgeRelation>, Option<List<Term>>> cycles = new HashMap<>();
  private Set<Signature> evaluated = Set.of();
  private Option<Database> database = Option.none();

  public InputEvidence(LogicProgram program, Input input) {
    this.program = program;
    this.input = input;
  }

  @Override
  public Input input() {
    return input;
  }

  /** Lets go of what was evaluated. The answers that were given stay. */
  public synchronized void release() {
    evaluated = Set.of();
    database = Option.none();
  }

  @Override
  public synchronized Option<Premise.NumericColumn> column(ArgumentPosition argument) {
    return columns.computeIfAbsent(
        argument, it -> evaluate(List.of(it.predicate())).map(data -> summarise(it, data)));
  }

  @Override
  public synchronized Option<List<Term>> cycle(List<Premise.EdgeRelation> edgeRelations) {
    return cycles.computeIfAbsent(
        edgeRelations,
        unused ->
            evaluate(edgeRelations.map(edgeRelation -> edgeRelation.pattern().signature()))
                .map(
                    data -> {
                      DataGraph graph = new DataGraph();
                      edgeRelations.forEach(edgeRelation -> addEdges(edgeRelation, data, graph));
                      return List.ofAll(graph.cycle())
                          .map(value -> TermConverter.read(data.terms(), value));
                    }));
  }

  @Override
  public List<Atom> sample(Signature predicate, int limit) {
    List<Atom> facts = input.facts().filter(fact -> fact.signature().equals(predicate)).reverse();
    for (Dataset dataset :
        input.datasets().filter(it -> it.predicate().equals(predicate)).take(limit)) {
      Rows rows = dataset.rows();
      facts =
          facts
              .take(limit)
              .appendAll(
                  List.tabulate(
                      Math.min(limit, rows.size()),
                      row ->
                          new Atom(
                              predicate.name(),
                              List.tabulate(
                                  rows.width(),
                                  column ->
                                      TermConverter.read(
                                          dataset.terms(), rows.get(row, column))))));
    }
    return facts.take(limit);
  }

  @Override
  public boolean keepsGrowing(List<Atom> facts) {
    for (LogicProgram whole : Relaxation.of(program, unused -> true)) {
      try {
        Engine.evaluate(
            Permit.limited(
                whole, facts.foldLeft(input, Input::plus), limits(TRIAL_ATOMS, TRIAL_STEPS)));
        return false;
      } catch (LimitReached reached) {
        throwIfMachineDependent(reached);
        return reached.kind() != LimitReached.Kind.CAPACITY;
      } catch (ProgramException | ConstraintViolation e) {
        return false;
      }
    }
    return true;
  }

  private Option<Database> evaluate(List<Signature> predicates) {
    if (!predicates.forAll(evaluated::contains) || database.isEmpty()) {
      Set<Signature> needed = program.strata().dependenciesOf(predicates);
      evaluated = needed;
      database = Option.none();
      try {
        database =
            Relaxation.of(program, needed::contains)
                .map(
                    part ->
                        Engine.evaluate(
                                Permit.limited(
                                    part,
                                    input.only(needed::contains),
                                    limits(DERIVED_ATOMS, STEPS)))
                            .database());
      } catch (LimitReached reached) {
        throwIfMachineDependent(reached);
      } catch (ConstraintViolation e) {
        // Then there is no model to speak of.
      } catch (ProgramException e) {
        // Where goals were dropped, the fault may be in an instance that no stable model has.
        if (Relaxation.uncertain(program, needed::contains).isEmpty()) {
          throw e;
        }
      }
    }
    return database;
  }

  /**
   * A verdict must not depend on the machine, so a lack of time or memory, or an interrupt, ends
   * the analysis.
   */
  private static void throwIfMachineDependent(LimitReached reached) {
    Deadline.check();
    if (reached.kind() == LimitReached.Kind.MEMORY
        || reached.kind() == LimitReached.Kind.INTERRUPTED) {
      throw reached;
    }
  }

  private RunSettings limits(long atoms, long steps) {
    long given = program.core().facts().size() + input.size();
    return RunSettings.DEFAULT
        .repeatable()
        .withMaxAtoms(given + atoms)
        .withTimeoutNanos(Deadline.nanosLeft())
        .withMaxSteps(4 * given + steps);
  }

  private static Premise.NumericColumn summarise(ArgumentPosition argument, Database data) {
    TermStore terms = data.terms();
    Rows rows = data.relation(argument.predicate()).rows();
    NumberKind kind = NumberKind.INTEGER;
    // Any bounds hold of an empty column, and these are the most useful.
    int least = rows.size() == 0 ? 1 : rows.get(0, argument.index());
    int greatest = least;
    for (int row = 0; row < rows.size(); row++) {
      int value = rows.get(row, argument.index());
      if (terms.functor(value) == Functors.DECIMAL) {
        kind = NumberKind.NUMBER;
      } else if (terms.functor(value) != Functors.INTEGER) {
        return new Premise.NumericColumn(argument, NumberKind.ANY, Option.none(), Option.none());
      }
      least = TermOrder.compare(terms, value, least) < 0 ? value : least;
      greatest = TermOrder.compare(terms, value, greatest) > 0 ? value : greatest;
    }
    return new Premise.NumericColumn(
        argument,
        kind,
        Option.of(terms.number(least)).map(Numeral::value),
        Option.of(terms.number(greatest)).map(Numeral::value));
  }

  /**
   * Adds the relation's edges to the graph. Only the pattern's ground arguments are tested, which
   * can add edges but never loses one.
   */
  private static void addEdges(Premise.EdgeRelation edgeRelation, Database data, DataGraph graph) {
    Rows rows = data.relation(edgeRelation.pattern().signature()).rows();
    List<int[]> fixed =
        edgeRelation
            .pattern()
            .arguments()
            .zipWithIndex()
            .filter(it -> it._1().isValue())
            .map(it -> new int[] {it._2(), TermConverter.intern(data.terms(), it._1())});
    for (int row = 0; row < rows.size(); row++) {
      int from = rows.get(row, edgeRelation.from());
      int to = rows.get(row, edgeRelation.to());
      boolean counts = !(edgeRelation.distinct() && from == to);
      for (int[] test : fixed) {
        counts &= rows.get(row, test[0]) == test[1];
      }
      if (counts) {
        graph.add(from, to);
      }
    }
  }
}
