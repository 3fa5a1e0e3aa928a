package dev.haltlog.analysis.internal.language.strata;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.StructureVisitor;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Lazy;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The strata of a program: the strongly connected components of its predicate dependency graph,
 * each after all that it reads. Immutable.
 *
 * <p>It can be built for any program. A <em>choice</em> is a clause that keeps the program from
 * being stratified, and so from having one model: a choice rule, a disjunction, or a rule that is
 * recursive through a negation, an aggregate or a conditional literal.
 */
public final class Strata {
  private static final int MAX_CYCLE_SHOWN = 12;

  /** Names the kind of a head that makes a choice whatever the body is. */
  private static final Head.Visitor<Option<String>> CHOOSING_HEAD =
      new Head.Visitor<>() {
        @Override
        public Option<String> visit(Head.Atomic atomic) {
          return Option.none();
        }

        @Override
        public Option<String> visit(Head.Empty empty) {
          return Option.none();
        }

        @Override
        public Option<String> visit(Head.Disjunction disjunction) {
          return Option.some("a disjunction");
        }

        @Override
        public Option<String> visit(Head.Choice choice) {
          return Option.some("a choice rule");
        }

        @Override
        public Option<String> visit(Head.Penalty penalty) {
          return Option.none();
        }
      };

  /** How a message names a non-monotonic goal, and the edge of the cycle that passes through it. */
  private record Construct(String name, String edgeLabel) {}

  private final List<Clause> clauses;
  private final Digraph<Signature> dependencies = new Digraph<>();
  private final Map<Signature, Integer> levels = new HashMap<>();
  private final List<Stratum> strata;
  private final Lazy<List<Clause>> choices;

  public Strata(List<Clause> clauses) {
    this.clauses = clauses;
    this.choices = Lazy.of(() -> clauses.filter(this::isChoice));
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
                (it, own) -> new Stratum(it.toJavaSet(LinkedHashSet::new), List.ofAll(own)))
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
      List<AtomOccurrence> binding = cyclic.filter(use -> !use.goal().flows().isEmpty());
      if (!binding.isEmpty()) {
        List<VariableFlow> acyclicFlows =
            clause.body().removeAll(cyclic.map(AtomOccurrence::goal)).flatMap(Goal::flows);
        Variables bound = VariableFlow.closure(Variables.NONE, acyclicFlows);
        binding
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
  public Set<Signature> dependingOnChoices() {
    return dependentsOf(choices.get().flatMap(Strata::heads));
  }

  /**
   * Returns normally if the program has one model, which a fixpoint computes.
   *
   * @throws ProgramException at the first choice, if there is one
   */
  public void checkStratified() {
    for (Clause clause : firstChoice()) {
      String hint = "ask for its stable models, with solve() in place of evaluate()";
      throw new ProgramException(
          clause
              .head()
              .accept(CHOOSING_HEAD)
              .map(kind -> clause.span().error(kind + " cannot be run to one model", hint))
              .getOrElse(() -> cycleError(clause, cyclicUses(clause).head(), hint)));
    }
  }

  private boolean isChoice(Clause clause) {
    return clause.head().accept(CHOOSING_HEAD).isDefined() || !cyclicUses(clause).isEmpty();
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
    if (cycle.size() > MAX_CYCLE_SHOWN) {
      cycle = cycle.take(MAX_CYCLE_SHOWN - 2).append("...").append(cycle.last());
    }
    Construct through = construct(use.goal());
    return use.span()
        .error(
            "recursion through %s is not stratified; the cycle is %s -> %s%s"
                .formatted(through.name, head, through.edgeLabel, cycle.mkString(" -> ")),
            hint);
  }

  private static Construct construct(Goal goal) {
    return goal.accept(
        new StructureVisitor<Construct>() {
          @Override
          public Construct visit(Goal.Positive positive) {
            throw new IllegalArgumentException("recursion through a monotonic goal is stratified");
          }

          @Override
          public Construct visit(Goal.Negation negation) {
            return new Construct("negation", "not ");
          }

          @Override
          public Construct visit(Goal.Aggregate aggregate) {
            return new Construct("an aggregate", aggregate.function() + " of ");
          }

          @Override
          public Construct visit(Goal.Conditional conditional) {
            return new Construct("a conditional literal", "all of ");
          }

          @Override
          protected Construct visitBuiltIn(Goal.BuiltIn builtIn) {
            throw new IllegalArgumentException("recursion through a monotonic goal is stratified");
          }
        });
  }

  /** The predicates, and all that they read, directly or not. */
  public Set<Signature> dependenciesOf(List<Signature> predicates) {
    return dependencies.reach(predicates, false);
  }

  /** The predicates, and all that read them, directly or not. */
  public Set<Signature> dependentsOf(List<Signature> predicates) {
    return dependencies.reach(predicates, true);
  }

  /**
   * The index of the predicate's component in the order of evaluation, or -1 if no rule with a head
   * atom names it.
   */
  public int level(Signature predicate) {
    return levels.getOrDefault(predicate, -1);
  }

  private static List<Signature> heads(Clause clause) {
    return clause.head().candidates().map(candidate -> candidate.atom().signature()).distinct();
  }
}
