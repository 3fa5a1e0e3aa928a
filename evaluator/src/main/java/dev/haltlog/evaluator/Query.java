package dev.haltlog.evaluator;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.budget.Deadline;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.demand.Call;
import dev.haltlog.analysis.internal.demand.GoalOrder;
import dev.haltlog.analysis.internal.demand.PlainReport;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Matching;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Variable;
import dev.haltlog.analysis.internal.syntax.Variables;
import dev.haltlog.evaluator.internal.control.Bounds;
import dev.haltlog.evaluator.internal.derivation.Why;
import dev.haltlog.evaluator.internal.engine.Inspector;
import dev.haltlog.evaluator.internal.engine.Permit;
import dev.haltlog.evaluator.internal.engine.Result;
import dev.haltlog.evaluator.internal.storage.Rows;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An atom whose instances are wanted. The program is rewritten by magic sets for the atom's bound
 * arguments, and safety and termination are judged on the result. Immutable, and safe to share
 * between threads, whose evaluations take turns.
 *
 * <pre>{@code
 * Query from = program.query("path(From,To)", "From");
 * for (Row row : from.with(1).evaluate().table("path")) System.out.println(row);
 * }</pre>
 *
 * <p>The queries that {@link #with} gives share the rewrite, a proof that holds for any input, the
 * plans, and all that does not depend on the values.
 */
public final class Query {
  /** A candidate, with the program for the query's values. */
  private record Choice(Candidates.Candidate candidate, Program seeded) {}

  private final Program program;
  private final Atom pattern;
  private final List<Variable> parameters;
  private final Candidates candidates;

  /** The pattern with the parameters' values; null while they have none. */
  private final @Nullable Atom atom;

  /** Kept, since each program keeps its proof. */
  private final Map<Candidates.Candidate, Program> seeded = new ConcurrentHashMap<>();

  Query(Program program, Atom pattern, List<Variable> parameters, boolean explains) {
    this(
        program,
        pattern,
        parameters,
        new Candidates(
            program,
            Call.of(pattern, Variables.of(parameters)),
            explains ? io.vavr.collection.List.empty() : program.allConstraints(),
            explains),
        parameters.isEmpty() ? pattern : null);
  }

  private Query(
      Program program,
      Atom pattern,
      List<Variable> parameters,
      Candidates candidates,
      @Nullable Atom atom) {
    this.program = program;
    this.pattern = pattern;
    this.parameters = parameters;
    this.candidates = candidates;
    this.atom = atom;
  }

  /**
   * This query with a value for each parameter, converted as by {@link Value#of}.
   *
   * @throws IllegalArgumentException if their number is not that of the parameters
   */
  public Query with(@Nullable Object... values) {
    List<Term> terms = JavaValues.terms(JavaValues.row(values)).toJavaList();
    if (terms.size() != parameters.size()) {
      throw new IllegalArgumentException(
          "the parameters are " + parameters + ", but there are " + terms.size() + " values");
    }
    Atom bound =
        pattern.map(
            term ->
                term.substitute(
                    it -> parameters.contains(it) ? terms.get(parameters.indexOf(it)) : it));
    return new Query(program, pattern, parameters, candidates, bound);
  }

  /**
   * Says whether answering ends, and why.
   *
   * @throws ProgramException if a rule is unsafe even for this query
   * @throws IllegalStateException if the parameters have no values
   */
  public Report check() {
    return check(() -> choices().map(Choice::seeded), Program::check);
  }

  /** Says whether answering ends whatever the bound arguments and the input predicates hold. */
  public Report checkAnyInput() {
    return check(
        () -> candidates.safe().map(Candidates.Candidate::unseeded), Program::checkAnyInput);
  }

  /** Says whether a rewrite is in one published class. */
  public Report check(Criterion criterion) {
    return check(
        () -> candidates.safe().map(Candidates.Candidate::unseeded), it -> it.check(criterion));
  }

  /** Proves that answering ends, and then answers. See {@link #evaluate(Limits)}. */
  public Model evaluate() {
    return evaluate(Limits.defaults());
  }

  /**
   * Proves that answering ends, and then answers. The model has one table, of the matching atoms.
   * It fails as {@link #check()} and {@link Program#evaluate(Limits)} do.
   */
  public Model evaluate(Limits limits) {
    return answer(limits, /* unproven= */ false);
  }

  /** Answers with a limit on atoms and one on time, even if there is no proof. */
  public Model evaluateUnproven(Limits limits) {
    return answer(limits, /* unproven= */ true);
  }

  /**
   * The matching atoms of a model of the program, such as a stable one, as a model of one table.
   */
  public Model answersIn(Model model) {
    return model.only(matching(model.table(pattern.name(), pattern.arguments().size())));
  }

  /** For a ground atom. */
  Derivation explain(Limits limits, boolean unproven) {
    CoreProgram core = program.rules().program();
    return run(
        limits,
        unproven,
        (candidate, result) -> {
          Bounds bounds = limits.bounds(unproven);
          try (Inspector model = new Inspector(result.database(), bounds)) {
            candidate
                .rewritten()
                .calls()
                .forEach(call -> model.merge(call.answers(), call.predicate()));
            GoalOrder order =
                candidate.rewritten().calls().isEmpty()
                    ? GoalOrder.TEXT
                    : candidate.rewritten().order();
            return new Derivation(Why.explain(atom(), model, core, program.input(), order));
          }
        });
  }

  private Model answer(Limits limits, boolean unproven) {
    program.rules().strata().checkStratified();
    Headings headings = new Headings(program.rules().program(), program.input());
    return run(
        limits,
        unproven,
        (candidate, result) -> {
          Signature predicate = pattern.signature();
          Rows rows = result.database().relation(candidate.answers()).rows().frozen();
          Table answers =
              matching(
                  new Table(predicate, rows, result.database().terms(), headings.of(predicate)));
          return new Model(
              List.of(answers),
              unused -> true,
              headings,
              answers.terms(),
              result.warnings(),
              List.of());
        });
  }

  /**
   * Demand can feed arithmetic values that the whole program never has, so after a fault the next
   * proved candidate is tried.
   */
  private <T> T run(
      Limits limits, boolean unproven, BiFunction<Candidates.Candidate, Result, T> read) {
    long start = System.nanoTime();
    Bounds bounds = limits.bounds(unproven);
    Set<Candidates.Candidate> tried = new HashSet<>();
    Option<Choice> next = Option.some(firstChoice(bounds, unproven));
    ProgramException first = null;
    while (next.isDefined()) {
      Choice choice = next.get();
      tried.add(choice.candidate);
      try {
        Permit permit = choice.seeded.permit(bounds.startedAt(start), unproven);
        return choice.candidate.evaluate(
            choice.seeded, permit, atom(), limits, result -> read.apply(choice.candidate, result));
      } catch (ProgramException e) {
        first = first == null ? e : first;
      }
      long left = bounds.timeoutNanos() - (System.nanoTime() - start);
      next =
          Checks.within(
              bounds.timeoutNanos(), () -> Deadline.within(left, () -> firstProved(tried)));
    }
    throw Objects.requireNonNull(first);
  }

  /**
   * The first candidate that is proved. A run that needs no proof spends at most half of its time
   * in looking for one, and else takes the first candidate.
   */
  private Choice firstChoice(Bounds bounds, boolean unproven) {
    return Checks.within(
        bounds.timeoutNanos(),
        () -> {
          if (!unproven) {
            return firstProved(Set.of())
                .getOrElseThrow(
                    () -> new NotProvedException(new PlainReport(choices().head().seeded.check())));
          }
          Choice fallback = choices().head();
          try {
            return Deadline.within(bounds.timeoutNanos() / 2, () -> firstProved(Set.of()))
                .getOrElse(fallback);
          } catch (Deadline.Stopped stopped) {
            Deadline.check();
            return fallback;
          }
        });
  }

  private Option<Choice> firstProved(Set<Candidates.Candidate> except) {
    return choices().find(it -> !except.contains(it.candidate) && it.seeded.checks().isProved());
  }

  private io.vavr.collection.Stream<Choice> choices() {
    return candidates
        .safe()
        .map(it -> new Choice(it, seeded.computeIfAbsent(it, unused -> it.seeded(atom()))));
  }

  /** The first report that proves, and else the first. A program with choices is not rewritten. */
  private Report check(
      Supplier<io.vavr.collection.Stream<Program>> programs, Function<Program, Report> question) {
    if (program.hasChoices()) {
      return question.apply(program);
    }
    return Checks.within(
        Deadline.NONE,
        () -> {
          io.vavr.collection.Stream<Report> reports = programs.get().map(question);
          return new PlainReport(
              reports.find(it -> it.verdict() == Verdict.TERMINATES).getOrElse(reports.head()));
        });
  }

  /** A copy, since the engine's store of terms goes on growing. */
  private Table matching(Table table) {
    Atom wanted = atom();
    Map<Integer, List<Value>> keys = new HashMap<>();
    wanted
        .arguments()
        .zipWithIndex()
        .filter(it -> it._1().isValue())
        .forEach(it -> keys.put(it._2(), List.of(new Value(it._1()))));
    io.vavr.collection.List<Term> open = wanted.arguments().filter(it -> !it.isValue());
    boolean isPlain =
        open.forAll(Variable.class::isInstance) && open.distinct().size() == open.size();
    return table.copyOf(
        table.where(keys),
        row ->
            isPlain
                || Matching.of(wanted, new Atom(wanted.name(), JavaValues.terms(row.values())))
                    .isDefined());
  }

  private Atom atom() {
    if (atom == null) {
      throw new IllegalStateException(
          "the parameters " + parameters + " have no values; give them to with(...)");
    }
    return atom;
  }
}
