package dev.haltlog.analysis.internal.language.magic;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.core.NormalRule;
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
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Rewrites a stratified program for one adorned predicate, that of the query. A <em>call</em> is an
 * adorned predicate that the query leads to. The program's rules need be safe only for those calls.
 *
 * <p>With the seed as an input fact, the rewritten program has the same answers to the query as the
 * original.
 */
public final class MagicSets {
  /** Up to this many facts of a demanded predicate become rules, whose terms the prover can see. */
  private static final int MAX_FACTS_AS_RULES = 50;

  /** How bodies pass bindings sideways. */
  public enum Style {
    /** Goals are ordered so that calls get bound arguments. */
    BY_BINDINGS,
    /** Goals keep their written order, as in Prolog. */
    AS_WRITTEN,

    /**
     * As {@link #BY_BINDINGS}, but a predicate that is called on the answers of a recursion also
     * receives the bound arguments of the recursive rule. Fewer answers are shared, but the prover
     * can see that each call has finite work.
     */
    KEYED
  }

  /**
   * How to rewrite.
   *
   * @param whole the predicates that are evaluated in full; with each, all that it reads
   */
  public record Strategy(Set<Signature> whole, Style style) {}

  /**
   * A rewritten program.
   *
   * @param calls the calls that it answers; none if it evaluates every predicate in full
   * @param order the order of the goals in its bodies
   * @param unsafe an error for each unsafe variable; the program can run only if there is none
   */
  public record Rewritten(
      CoreProgram program,
      List<AdornedPredicate> calls,
      GoalOrder order,
      List<Diagnostic> unsafe) {}

  private final LogicProgram original;
  private final Set<Signature> loaded;
  private final List<Clause> constraints;
  private final Map<Signature, List<NormalRule>> rules;
  private final Map<Signature, List<Tuple2<Atom, Span>>> facts;
  private final Set<Signature> demanded = new HashSet<>();
  private final Set<AdornedPredicate> unsafeCalls = new HashSet<>();
  private final GoalOrder order;
  private final boolean keyed;

  private MagicSets(
      LogicProgram original, Set<Signature> loaded, List<Clause> constraints, Strategy strategy) {
    this.original = original;
    this.loaded = loaded;
    this.keyed = strategy.style == Style.KEYED;
    this.constraints = constraints;
    this.rules = original.core().rulesByHead();
    rules.forEach(
        (predicate, own) -> {
          if (!strategy.whole.contains(predicate)
              && own.map(NormalRule::clause)
                  .exists(it -> !it.isFact() || !Safety.faults(it).isEmpty())) {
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
   * @param constraints the constraints that the rewritten program must check
   */
  public static Rewritten rewrite(
      LogicProgram original,
      Set<Signature> loaded,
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
    java.util.List<Diagnostic> errors = new ArrayList<>();
    for (Clause constraint : constraints) {
      clauses.add(bodies.constraint(constraint));
      Safety.faults(constraint).forEach(errors::add);
    }
    Set<AdornedPredicate> calls = new LinkedHashSet<>();
    Deque<AdornedPredicate> pending = new ArrayDeque<>(bodies.takeCalls().toJavaList());
    if (demanded.contains(query.predicate())) {
      clauses.add(
          rule(
              query.magicAtom(Atom.general(query.predicate()), List.empty()),
              List.of(query.seed(Atom.general(query.predicate()))),
              spanOf(query)));
      pending.addFirst(query);
    }
    while (!pending.isEmpty()) {
      AdornedPredicate call = pending.remove();
      if (calls.add(call)) {
        int known = errors.size();
        answer(call, bodies, clauses, errors);
        List<AdornedPredicate> made = bodies.takeCalls();
        made.forEach(pending::add);
        if (errors.size() > known
            || made.exists(it -> unsafeCalls.contains(it.in(AdornedPredicate.Context.NONE)))) {
          unsafeCalls.add(call.in(AdornedPredicate.Context.NONE));
        }
      }
    }
    bodies.deferredRules().flatMap(Safety::faults).forEach(errors::add);
    List<Clause> all =
        List.ofAll(clauses).appendAll(bodies.magicRules()).appendAll(bodies.deferredRules());
    List<Signature> read =
        all.flatMap(Clause::uses).map(use -> use.atom().signature()).prepend(query.predicate());
    Set<Signature> whole =
        original.strata().dependenciesOf(read.filter(it -> !demanded.contains(it)));
    List<Clause> kept = original.core().clauses().filter(it -> it.derives(whole::contains));
    kept.flatMap(
            it ->
                Safety.faults(
                    it,
                    "this query needs the rule in full, since it passes the result of an aggregate"
                        + " back into the same aggregate; ask for each result in a query of its"
                        + " own"))
        .forEach(errors::add);
    read.forEach(whole::add);
    List<Atom> given = original.core().facts().filter(it -> whole.contains(it.signature()));
    List<HelperPredicate> helpers =
        List.ofAll(calls)
            .flatMap(call -> List.of(call.answerPredicate(), call.magicPredicate()))
            .appendAll(bodies.deferredPredicates())
            .prepend(query.seedPredicate());
    return new Rewritten(
        new CoreProgram(given, kept.appendAll(all), List.empty())
            .withHelpers(HelperPredicates.NONE.plus(helpers)),
        List.ofAll(calls),
        order,
        List.ofAll(errors).distinctBy(Diagnostic::toString));
  }

  private void answer(
      AdornedPredicate call,
      BodyRewrite bodies,
      java.util.List<Clause> clauses,
      java.util.List<Diagnostic> errors) {
    for (NormalRule rule : rules.getOrElse(call.predicate(), List.empty())) {
      Clause clause = rule.clause();
      Clause modified = bodies.answer(call, rule.head(), clause.body(), clause.span());
      clauses.add(modified);
      Safety.faults(
              modified,
              "the query leads to the call "
                  + call
                  + ", which gives it no value either; bind more arguments")
          .forEach(errors::add);
    }
    List<Tuple2<Atom, Span>> own = facts.getOrElse(call.predicate(), List.empty());
    List<Term> context = call.context().variables();
    if (loaded.contains(call.predicate()) || own.size() > MAX_FACTS_AS_RULES) {
      Atom any = Atom.general(call.predicate());
      clauses.add(
          rule(
              call.answer(any, context), List.of(call.magicAtom(any, context), any), spanOf(call)));
    } else {
      own.forEach(
          fact ->
              clauses.add(
                  rule(
                      call.answer(fact._1(), context),
                      List.of(call.magicAtom(fact._1(), context)),
                      fact._2())));
    }
  }

  /**
   * The span of the predicate's first rule, to which rules without a source of their own are
   * ascribed.
   */
  private Span spanOf(AdornedPredicate call) {
    return rules.get(call.predicate()).get().head().clause().span();
  }

  private static Clause rule(Atom head, List<Atom> body, Span span) {
    return new Clause(
        new Head.Atomic(head), body.map(it -> new Goal.Positive(it, span)), false, span);
  }
}
