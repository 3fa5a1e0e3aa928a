package dev.haltlog.analysis.internal.language.magic;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.normalise.Safety;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;

/**
 * Rewrites a stratified program for one call. Its rules need be safe only for the calls that reach
 * them.
 */
public final class MagicSets {
  /** Up to this many facts of a demanded predicate become rules, whose terms the prover can see. */
  private static final int MAX_FACTS_AS_RULES = 50;

  /** How calls are made. */
  public enum Style {
    /** Bodies follow the bindings. */
    BY_BINDINGS,
    /** Bodies keep to the text, as in Prolog. */
    AS_WRITTEN,
    /**
     * Bodies follow the bindings, and a helper that is fed a recursion's answers also gets the
     * arguments of the call that feeds it. That shares less, but shows the prover that each call
     * has finite work.
     */
    KEYED
  }

  /**
   * How to rewrite.
   *
   * @param whole the predicates that are evaluated in full; with each, all that it reads
   */
  public record Strategy(java.util.Set<Signature> whole, Style style) {}

  /**
   * A rewritten program.
   *
   * @param calls those that it answers; none if it evaluates all in full
   * @param order that of its bodies
   * @param unsafe says why it cannot run, unless it is empty
   */
  public record Rewritten(
      CoreProgram program,
      List<AdornedPredicate> calls,
      GoalOrder order,
      List<Diagnostic> unsafe) {}

  private final LogicProgram original;
  private final java.util.Set<Signature> loaded;
  private final List<Clause> constraints;
  private final Map<Signature, List<Clause>> rules;
  private final Map<Signature, List<Tuple2<Atom, Span>>> facts;
  private final java.util.Set<Signature> demanded = new HashSet<>();
  private final java.util.Set<AdornedPredicate> unsafeCalls = new HashSet<>();
  private final GoalOrder order;
  private final boolean keyed;

  private MagicSets(
      LogicProgram original,
      java.util.Set<Signature> loaded,
      List<Clause> constraints,
      Strategy strategy) {
    this.original = original;
    this.loaded = loaded;
    this.keyed = strategy.style == Style.KEYED;
    this.constraints = constraints;
    this.rules = original.core().rulesByHead();
    rules.forEach(
        (predicate, own) -> {
          if (!strategy.whole.contains(predicate)
              && own.exists(it -> !it.isFact() || !Safety.faults(it).isEmpty())) {
            demanded.add(predicate);
          }
        });
    this.facts =
        original.core().factsWithSpans(demanded::contains).groupBy(it -> it._1().signature());
    this.order =
        new GoalOrder(
            strategy.style == Style.AS_WRITTEN,
            demanded::contains,
            call -> !unsafeCalls.contains(call));
  }

  /**
   * The rewrite, whose seed is {@link AdornedPredicate#seed}. A call is taken as safe until one of
   * its rules shows otherwise, and then the bodies are ordered again.
   *
   * @param loaded the predicates that receive data from outside the text
   * @param constraints those that must hold as well
   */
  public static Rewritten rewrite(
      LogicProgram original,
      java.util.Set<Signature> loaded,
      List<Clause> constraints,
      AdornedPredicate query,
      Strategy strategy) {
    MagicSets magic = new MagicSets(original, loaded, constraints, strategy);
    while (true) {
      int known = magic.unsafeCalls.size();
      Rewritten rewritten = magic.attempt(query);
      if (magic.unsafeCalls.size() == known) {
        return rewritten;
      }
    }
  }

  private Rewritten attempt(AdornedPredicate query) {
    BodyRewrite bodies = new BodyRewrite(order, keyed, original.strata());
    java.util.List<Clause> clauses = new ArrayList<>();
    java.util.List<Diagnostic> faults = new ArrayList<>();
    for (Clause constraint : constraints) {
      clauses.add(bodies.constraint(constraint));
      Safety.faults(constraint).forEach(faults::add);
    }
    java.util.Set<AdornedPredicate> calls = new java.util.LinkedHashSet<>();
    Deque<AdornedPredicate> pending = new ArrayDeque<>(bodies.takeCalls().toJavaList());
    if (demanded.contains(query.predicate())) {
      clauses.add(
          rule(
              query.demand(Atom.general(query.predicate()), List.empty()),
              List.of(query.seed(Atom.general(query.predicate()))),
              placeOf(query)));
      pending.addFirst(query);
    }
    while (!pending.isEmpty()) {
      AdornedPredicate call = pending.remove();
      if (calls.add(call)) {
        int known = faults.size();
        answer(call, bodies, clauses, faults);
        List<AdornedPredicate> made = bodies.takeCalls();
        made.forEach(pending::add);
        if (faults.size() > known
            || made.exists(it -> unsafeCalls.contains(it.in(AdornedPredicate.Context.NONE)))) {
          unsafeCalls.add(call.in(AdornedPredicate.Context.NONE));
        }
      }
    }
    bodies.gates().flatMap(Safety::faults).forEach(faults::add);
    List<Clause> all = List.ofAll(clauses).appendAll(bodies.magic()).appendAll(bodies.gates());
    List<Signature> read =
        all.flatMap(Clause::uses).map(use -> use.atom().signature()).prepend(query.predicate());
    java.util.Set<Signature> whole =
        original.strata().dependenciesOf(read.filter(it -> !demanded.contains(it)));
    List<Clause> kept = original.core().clauses().filter(it -> it.derives(whole::contains));
    kept.flatMap(
            it ->
                Safety.faults(
                    it,
                    "this query needs the rule in full, since an aggregate's value decides what"
                        + " that aggregate is asked about next; ask for each value in a query of"
                        + " its own"))
        .forEach(faults::add);
    read.forEach(whole::add);
    List<Atom> given = original.core().facts().filter(it -> whole.contains(it.signature()));
    List<HelperPredicate> helpers =
        List.ofAll(calls)
            .flatMap(call -> List.of(call.answerPredicate(), call.magicPredicate()))
            .appendAll(bodies.gatePredicates())
            .prepend(query.seedPredicate());
    return new Rewritten(
        new CoreProgram(given, kept.appendAll(all), List.empty())
            .withHelpers(HelperPredicates.NONE.plus(helpers)),
        List.ofAll(calls),
        order,
        List.ofAll(faults).distinctBy(Diagnostic::toString));
  }

  private void answer(
      AdornedPredicate call,
      BodyRewrite bodies,
      java.util.List<Clause> clauses,
      java.util.List<Diagnostic> faults) {
    for (Clause clause : rules.getOrElse(call.predicate(), List.empty())) {
      Clause modified = bodies.answer(call, head(clause), clause.body(), clause.span());
      clauses.add(modified);
      Safety.faults(
              modified,
              "the query leads to the call "
                  + call
                  + ", which gives it no value either; bind more arguments")
          .forEach(faults::add);
    }
    List<Tuple2<Atom, Span>> own = facts.getOrElse(call.predicate(), List.empty());
    List<Term> context = call.context().variables();
    if (loaded.contains(call.predicate()) || own.size() > MAX_FACTS_AS_RULES) {
      Atom any = Atom.general(call.predicate());
      clauses.add(
          rule(call.answer(any, context), List.of(call.demand(any, context), any), placeOf(call)));
    } else {
      own.forEach(
          fact ->
              clauses.add(
                  rule(
                      call.answer(fact._1(), context),
                      List.of(call.demand(fact._1(), context)),
                      fact._2())));
    }
  }

  /** That of the predicate's first rule. */
  private Span placeOf(AdornedPredicate call) {
    return rules.get(call.predicate()).get().head().span();
  }

  private static Clause rule(Atom head, List<Atom> body, Span place) {
    return new Clause(
        new Head.Atomic(head), body.map(it -> new Goal.Positive(it, place)), false, place);
  }

  private static Atom head(Clause clause) {
    return ((Head.Atomic) clause.head()).atom();
  }
}
