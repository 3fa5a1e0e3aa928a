package dev.haltlog.analysis.internal.language.strata;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;

/** A program's strata, each after all that it reads, and what keeps it from having one model. */
public final class Strata {
  private static final int LONGEST_CYCLE_SHOWN = 12;

  private final List<Clause> clauses;
  private final Digraph<Signature> dependencies = new Digraph<>();
  private final java.util.Map<Signature, Integer> levels = new HashMap<>();
  private final List<Stratum> strata;
  private final io.vavr.Lazy<List<Clause>> choices;

  public Strata(List<Clause> clauses) {
    this.clauses = clauses;
    this.choices = io.vavr.Lazy.of(() -> clauses.filter(this::isChoice));
    for (Clause clause : clauses) {
      List<AtomOccurrence> uses = clause.uses();
      for (Signature head : heads(clause)) {
        dependencies.add(head);
        uses.forEach(use -> dependencies.connect(use.atom().signature(), head));
      }
    }
    List<List<Signature>> components = dependencies.components();
    java.util.List<java.util.List<Clause>> members = new ArrayList<>();
    for (List<Signature> component : components) {
      component.forEach(predicate -> levels.put(predicate, members.size()));
      members.add(new ArrayList<>());
    }
    for (Clause clause : clauses) {
      heads(clause).map(this::level).distinct().forEach(level -> members.get(level).add(clause));
    }
    this.strata =
        components
            .zipWith(
                members,
                (it, own) ->
                    new Stratum(it.toJavaSet(java.util.LinkedHashSet::new), List.ofAll(own)))
            .filter(stratum -> !stratum.clauses().isEmpty());
  }

  public List<Stratum> inOrder() {
    return strata;
  }

  /** The clauses with an empty head, which are tested once all strata are complete. */
  public List<Clause> constraints() {
    return clauses.filter(clause -> clause.head() instanceof Head.Empty);
  }

  /** Whether the two predicates depend on each other. */
  public boolean areMutuallyRecursive(Signature one, Signature other) {
    return level(one) == level(other) && level(one) >= 0;
  }

  /** Whether a goal in a rule for {@code head} reads a predicate that depends on that head. */
  public boolean isCyclic(Goal goal, Signature head) {
    return AtomOccurrence.in(goal)
        .exists(use -> areMutuallyRecursive(head, use.atom().signature()));
  }

  /**
   * Reports each aggregate that feeds its value back into what it ranges over. Such a rule can
   * invent values for ever without any positive recursion, so not even a check is possible.
   */
  public void checkAggregateValues(DiagnosticCollector errors) {
    for (Clause clause : clauses) {
      List<AtomOccurrence> cyclic = cyclicUses(clause);
      List<AtomOccurrence> valued = cyclic.filter(use -> !use.goal().flows().isEmpty());
      if (!valued.isEmpty()) {
        List<VariableFlow> sound =
            clause.body().removeAll(cyclic.map(AtomOccurrence::goal)).flatMap(Goal::flows);
        Variables bound = VariableFlow.closure(Variables.NONE, sound);
        valued
            .find(use -> !bound.containsAll(use.goal().variables()))
            .forEach(
                use ->
                    errors.add(
                        cycleError(
                            clause,
                            use,
                            "break the cycle, so that "
                                + use.atom().signature()
                                + " is complete before this rule reads it")));
      }
    }
  }

  /** The first clause that needs a search for stable models rather than a fixpoint, if any. */
  public Option<Clause> firstChoice() {
    return choices.get().headOption();
  }

  /** The predicates that depend on a choice. */
  public java.util.Set<Signature> dependingOnChoices() {
    return dependentsOf(choices.get().flatMap(Strata::heads));
  }

  /** Throws a ProgramException at the first choice, for those who ask for the one model. */
  public void checkStratified() {
    for (Clause clause : firstChoice()) {
      String hint = "ask for its stable models, with solve() in place of evaluate()";
      throw new ProgramException(
          clause.head() instanceof Head.Atomic
              ? cycleError(clause, cyclicUses(clause).head(), hint)
              : clause
                  .span()
                  .error(
                      (clause.head() instanceof Head.Choice ? "a choice rule" : "a disjunction")
                          + " cannot be run to one model",
                      hint));
    }
  }

  private boolean isChoice(Clause clause) {
    return clause.head() instanceof Head.Choice
        || clause.head() instanceof Head.Disjunction
        || !cyclicUses(clause).isEmpty();
  }

  private List<AtomOccurrence> cyclicUses(Clause clause) {
    return clause.uses().filter(use -> !use.isPositive() && cyclicHead(clause, use).isDefined());
  }

  private Option<Signature> cyclicHead(Clause clause, AtomOccurrence use) {
    return heads(clause).find(head -> areMutuallyRecursive(head, use.atom().signature()));
  }

  private Diagnostic cycleError(Clause clause, AtomOccurrence use, String hint) {
    Signature head = cyclicHead(clause, use).get();
    List<String> cycle =
        dependencies.shortestPath(head, use.atom().signature()).reverse().map(Signature::toString);
    if (cycle.size() > LONGEST_CYCLE_SHOWN) {
      cycle = cycle.take(LONGEST_CYCLE_SHOWN - 2).append("...").append(cycle.last());
    }
    String through = "negation";
    String mark = "not ";
    if (use.goal() instanceof Goal.Aggregate aggregate) {
      through = "an aggregate";
      mark = aggregate.function() + " of ";
    } else if (use.goal() instanceof Goal.Conditional) {
      through = "a conditional literal";
      mark = "all of ";
    }
    return use.span()
        .error(
            "recursion through %s is not stratified; the cycle is %s -> %s%s"
                .formatted(through, head, mark, cycle.mkString(" -> ")),
            hint);
  }

  /** The predicates, and all that they read, directly or not. */
  public java.util.Set<Signature> dependenciesOf(List<Signature> predicates) {
    return dependencies.reach(predicates, false);
  }

  /** The predicates, and all that read them, directly or not. */
  public java.util.Set<Signature> dependentsOf(List<Signature> predicates) {
    return dependencies.reach(predicates, true);
  }

  /** Higher than the level of any predicate that it reads and that does not read it. */
  public int level(Signature predicate) {
    return levels.getOrDefault(predicate, -1);
  }

  private static List<Signature> heads(Clause clause) {
    return clause.head().candidates().map(candidate -> candidate.atom().signature()).distinct();
  }
}
