package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.magic.AdornedPredicate;
import dev.haltlog.analysis.internal.language.magic.MagicSets;
import dev.haltlog.analysis.internal.language.magic.MagicSets.Style;
import dev.haltlog.analysis.internal.language.normalise.Safety;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.prove.Memo;
import dev.haltlog.evaluator.internal.prove.TerminationChecks;
import io.vavr.Tuple;
import io.vavr.collection.List;

/**
 * The rewrites that could answer one pattern of query, each made when those before it fall short.
 * Magic sets can make a safe program of an unsafe one and a finite of an infinite one, but also the
 * reverse.
 */
final class MagicRewrites {
  /**
   * Each call in a body repeats the goals before it, so the rewrite squares a long rule. With more
   * calls than this in one rule, the whole model is tried first.
   */
  private static final int MANY_CALLS = 200;

  /** With more than this, only unsafe rules get demand. */
  private static final int MAX_CALLS = 600;

  private final PreparedProgram original;
  private final AdornedPredicate query;
  private final List<Clause> constraints;
  private final List<Memo<MagicRewrite>> all;

  /** With {@code wholeFirst}, demand is used only where it is needed. */
  MagicRewrites(
      PreparedProgram original,
      AdornedPredicate query,
      List<Clause> constraints,
      boolean wholeFirst) {
    this.original = original;
    this.query = query;
    this.constraints = constraints;
    java.util.Set<Signature> none = java.util.Set.of();
    Memo<MagicRewrite> demand = new Memo<>(() -> make(none, Style.BY_BINDINGS));
    Memo<MagicRewrite> keyed = new Memo<>(() -> make(none, Style.KEYED));
    Memo<MagicRewrite> whole = new Memo<>(() -> make(allBut(unsafe()), Style.BY_BINDINGS));
    Memo<MagicRewrite> asWritten = new Memo<>(() -> make(none, Style.AS_WRITTEN));
    Memo<MagicRewrite> mixed =
        new Memo<>(() -> make(allBut(unsafe().appendAll(unproved(whole.get()))), Style.KEYED));
    int calls = maxCallsInOneRule();
    List<Memo<MagicRewrite>> first =
        wholeFirst || calls > MANY_CALLS
            ? List.of(whole, demand, keyed)
            : List.of(demand, keyed, whole);
    this.all = calls > MAX_CALLS ? List.of(whole) : first.append(asWritten).append(mixed);
  }

  /**
   * Those that are safe, each once. The stream is lazy, and must be read inside {@link
   * TerminationChecks#within}.
   *
   * @throws ProgramException if none is
   */
  io.vavr.collection.Stream<MagicRewrite> safe() {
    io.vavr.collection.Stream<MagicRewrite> safe =
        all.toStream()
            .map(Memo::get)
            .filter(it -> it.rewritten().unsafe().isEmpty())
            .distinctBy(
                it ->
                    it.rewritten()
                        .program()
                        .clauses()
                        .map(clause -> Tuple.of(clause.head(), clause.body().toSet())));
    if (safe.isEmpty()) {
      throw new ProgramException(all.head().get().rewritten().unsafe().toJavaList());
    }
    return safe;
  }

  /** Among the rules that the query depends on; 0 unless one may have {@link #MANY_CALLS}. */
  private int maxCallsInOneRule() {
    LogicProgram program = original.program();
    List<Clause> longRules =
        program.core().clauses().filter(it -> !it.isFact() && it.uses().size() > MANY_CALLS);
    if (longRules.isEmpty()) {
      return 0;
    }
    java.util.Set<Signature> reached = program.strata().dependenciesOf(List.of(query.predicate()));
    return longRules
        .filter(rule -> rule.derives(reached::contains))
        .map(rule -> rule.uses().count(it -> program.isDerived(it.atom().signature())))
        .fold(0, Math::max);
  }

  private MagicRewrite make(java.util.Set<Signature> whole, Style style) {
    try {
      return make(new MagicSets.Strategy(whole, style));
    } catch (ProgramException valueFeedsItsOwnDemand) {
      java.util.Set<Signature> more = original.program().strata().dependenciesOf(readForValues());
      more.addAll(whole);
      return make(new MagicSets.Strategy(more, style));
    }
  }

  private MagicRewrite make(MagicSets.Strategy strategy) {
    MagicSets.Rewritten rewritten =
        MagicSets.rewrite(
            original.program(), original.input().predicates(), constraints, query, strategy);
    return new MagicRewrite(original, query, rewritten);
  }

  private List<Signature> readForValues() {
    return original
        .program()
        .core()
        .clauses()
        .flatMap(Clause::uses)
        .filter(use -> use.goal() instanceof Goal.Aggregate && !use.goal().flows().isEmpty())
        .map(use -> use.atom().signature());
  }

  private List<Signature> unsafe() {
    return original
        .program()
        .core()
        .clauses()
        .filter(it -> !Safety.faults(it).isEmpty())
        .flatMap(it -> it.head().candidates())
        .map(it -> it.atom().signature());
  }

  private static List<Signature> unproved(MagicRewrite whole) {
    return whole.rewritten().unsafe().isEmpty()
        ? whole.unseeded().checks().unproved()
        : List.empty();
  }

  /** The predicates that depend on none of these. */
  private java.util.Set<Signature> allBut(List<Signature> predicates) {
    java.util.Set<Signature> rest = original.predicates();
    rest.removeAll(original.program().strata().dependentsOf(predicates));
    return rest;
  }
}
