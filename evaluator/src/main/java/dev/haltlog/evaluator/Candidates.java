package dev.haltlog.evaluator;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.demand.Call;
import dev.haltlog.analysis.internal.demand.MagicSets;
import dev.haltlog.analysis.internal.demand.MagicSets.Style;
import dev.haltlog.analysis.internal.rewrite.Safety;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.Permit;
import dev.haltlog.evaluator.internal.engine.Result;
import io.vavr.Tuple;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * The programs that could answer one pattern of query, each made when those before it fall short.
 * Magic sets can make a safe program of an unsafe one and a finite of an infinite one, but also the
 * reverse.
 */
final class Candidates {
  /**
   * One rewrite, with its checks and an engine that keeps what does not depend on the query's
   * values.
   */
  static final class Candidate {
    private final Call query;
    private final MagicSets.Rewritten rewritten;
    private final Program program;
    private final Engine engine = Engine.keepingPlans();
    private final Turns turns = new Turns();

    private Candidate(Call query, MagicSets.Rewritten rewritten, Program program) {
      this.query = query;
      this.rewritten = rewritten;
      this.program = program;
    }

    MagicSets.Rewritten rewritten() {
      return rewritten;
    }

    /** The program for an atom whose bound arguments are values. */
    Program seeded(Atom atom) {
      return isDemanded() ? program.with(java.util.List.of(query.seed(atom))) : program;
    }

    Program unseeded() {
      return program;
    }

    Signature answers() {
      return isDemanded() ? query.answers() : query.predicate();
    }

    /** {@code read} must be done with the database when it returns. */
    <T> T evaluate(
        Program seeded, Permit permit, Atom atom, Limits limits, Function<Result, T> read) {
      return turns.take(
          () -> {
            engine.forget(query.seed(atom).signature());
            return Program.guarded(
                () ->
                    read.apply(
                        engine.complete(
                            permit.withGates(),
                            seeded.input(),
                            java.util.Set.of(answers()),
                            seeded.settings(limits))));
          });
    }

    private boolean isDemanded() {
      return rewritten.calls().contains(query);
    }
  }

  /**
   * Each call in a body repeats the goals before it, so the rewrite squares a long rule. With more
   * calls than this in one rule, the whole model is tried first.
   */
  private static final int MANY_CALLS = 200;

  /** With more than this, only unsafe rules get demand. */
  private static final int MOST_CALLS = 600;

  private final Program original;
  private final Call query;
  private final List<Clause> constraints;
  private final List<Memo<Candidate>> all;

  /** With {@code wholeFirst}, demand is used only where it is needed. */
  Candidates(Program original, Call query, List<Clause> constraints, boolean wholeFirst) {
    this.original = original;
    this.query = query;
    this.constraints = constraints;
    java.util.Set<Signature> none = java.util.Set.of();
    Memo<Candidate> demand = new Memo<>(() -> make(none, Style.BY_BINDINGS));
    Memo<Candidate> keyed = new Memo<>(() -> make(none, Style.KEYED));
    Memo<Candidate> whole = new Memo<>(() -> make(allBut(unsafe()), Style.BY_BINDINGS));
    Memo<Candidate> asWritten = new Memo<>(() -> make(none, Style.AS_WRITTEN));
    Memo<Candidate> mixed =
        new Memo<>(() -> make(allBut(unsafe().appendAll(unproved(whole.get()))), Style.KEYED));
    int calls = mostCallsInOneRule();
    this.all =
        calls > MOST_CALLS
            ? List.of(whole)
            : (wholeFirst || calls > MANY_CALLS
                    ? List.of(whole, demand, keyed)
                    : List.of(demand, keyed, whole))
                .append(asWritten)
                .append(mixed);
  }

  /**
   * Those that are safe, each once. The stream is lazy, and must be read inside {@link
   * Checks#within}.
   *
   * @throws ProgramException if none is
   */
  io.vavr.collection.Stream<Candidate> safe() {
    io.vavr.collection.Stream<Candidate> safe =
        all.toStream()
            .map(Memo::get)
            .filter(it -> it.rewritten.unsafe().isEmpty())
            .distinctBy(
                it ->
                    it.rewritten
                        .program()
                        .clauses()
                        .map(clause -> Tuple.of(clause.head(), clause.body().toSet())));
    if (safe.isEmpty()) {
      throw new ProgramException(all.head().get().rewritten.unsafe().toJavaList());
    }
    return safe;
  }

  /** Among the rules that the query depends on; 0 unless one may have {@link #MANY_CALLS}. */
  private int mostCallsInOneRule() {
    List<Clause> rules = original.rules().program().clauses().filter(it -> !it.isFact());
    List<Clause> longRules = rules.filter(it -> it.uses().size() > MANY_CALLS);
    if (longRules.isEmpty()) {
      return 0;
    }
    java.util.Set<Signature> derived =
        rules.flatMap(it -> it.head().candidates()).map(it -> it.atom().signature()).toJavaSet();
    java.util.Set<Signature> reached = original.rules().strata().below(List.of(query.predicate()));
    return longRules
        .filter(rule -> rule.derives(reached::contains))
        .map(rule -> rule.uses().count(it -> derived.contains(it.atom().signature())))
        .fold(0, Math::max);
  }

  private Candidate make(java.util.Set<Signature> whole, Style style) {
    try {
      return make(new MagicSets.Strategy(whole, style));
    } catch (ProgramException valueFeedsItsOwnDemand) {
      java.util.Set<Signature> more = original.rules().strata().below(readForValues());
      more.addAll(whole);
      return make(new MagicSets.Strategy(more, style));
    }
  }

  private Candidate make(MagicSets.Strategy strategy) {
    MagicSets.Rewritten rewritten =
        MagicSets.rewrite(
            original.rules(), original.input().predicates(), constraints, query, strategy);
    return new Candidate(
        query, rewritten, original.rewritten(new StandardProgram(rewritten.program())));
  }

  private List<Signature> readForValues() {
    return original
        .rules()
        .program()
        .clauses()
        .flatMap(Clause::uses)
        .filter(use -> use.goal() instanceof Goal.Aggregate && !use.goal().flows().isEmpty())
        .map(use -> use.atom().signature());
  }

  private List<Signature> unsafe() {
    return original
        .rules()
        .program()
        .clauses()
        .filter(it -> !Safety.faults(it).isEmpty())
        .flatMap(it -> it.head().candidates())
        .map(it -> it.atom().signature());
  }

  private static List<Signature> unproved(Candidate whole) {
    return whole.rewritten.unsafe().isEmpty() ? whole.program.checks().unproved() : List.empty();
  }

  /** The predicates that depend on none of these. */
  private java.util.Set<Signature> allBut(List<Signature> predicates) {
    java.util.Set<Signature> rest = original.predicates();
    rest.removeAll(original.rules().strata().above(predicates));
    return rest;
  }
}
