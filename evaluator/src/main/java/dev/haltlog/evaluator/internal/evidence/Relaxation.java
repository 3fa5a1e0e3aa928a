package dev.haltlog.evaluator.internal.evidence;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A part of a program as a stratified program whose model contains that part of every stable model.
 * Each choice is taken, and each goal that could fail because of one is dropped.
 */
final class Relaxation {
  private Relaxation() {}

  /**
   * The rules for the {@code wanted} predicates; none if dropping goals leaves a variable unbound.
   */
  static Option<LogicProgram> of(LogicProgram program, Predicate<Signature> wanted) {
    List<Tuple2<Clause, Head.Candidate>> rules = rules(program, wanted);
    Set<Signature> uncertain = uncertain(program, wanted);
    List<Clause> clauses =
        rules.map(
            it ->
                new Clause(
                    new Head.Atomic(it._2().atom()),
                    it._1()
                        .body()
                        .appendAll(it._2().condition())
                        .filter(
                            goal ->
                                goal instanceof Goal.Positive
                                    || !AtomOccurrence.in(goal)
                                        .exists(use -> uncertain.contains(use.atom().signature())))
                        .distinct(),
                    it._1().isFact(),
                    it._1().span()));
    List<Atom> facts = program.core().facts().filter(fact -> wanted.test(fact.signature()));
    return Option.when(
        clauses.forAll(Relaxation::isSafe),
        () -> new LogicProgram(new CoreProgram(facts, clauses, List.empty())));
  }

  /** The predicates that depend on a choice among the rules for the {@code wanted} ones. */
  static Set<Signature> uncertain(LogicProgram program, Predicate<Signature> wanted) {
    return program.strata().dependingOnChoices().stream()
        .filter(wanted)
        .collect(Collectors.toSet());
  }

  private static List<Tuple2<Clause, Head.Candidate>> rules(
      LogicProgram program, Predicate<Signature> wanted) {
    return program
        .core()
        .clauses()
        .flatMap(clause -> clause.head().candidates().map(it -> Tuple.of(clause, it)))
        .filter(it -> wanted.test(it._2().atom().signature()));
  }

  private static boolean isSafe(Clause clause) {
    return VariableFlow.closure(Variables.NONE, clause.body().flatMap(Goal::flows))
        .containsAll(
            Variables.in(clause.head().terms()).plus(clause.body().flatMap(Goal::variables)));
  }
}
