package dev.haltlog.analysis.internal.prover;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.internal.certificate.Certificate;
import dev.haltlog.analysis.internal.checker.Checker;
import dev.haltlog.analysis.internal.checker.Rejection;
import dev.haltlog.analysis.internal.firing.Component;
import dev.haltlog.analysis.internal.firing.FiringGraph;
import dev.haltlog.analysis.internal.linear.Budget;
import dev.haltlog.analysis.internal.published.AgreeingWeights;
import dev.haltlog.analysis.internal.published.ArgumentRestricted;
import dev.haltlog.analysis.internal.published.CycleTest;
import dev.haltlog.analysis.internal.published.RuleBounded;
import dev.haltlog.analysis.internal.standard.PositiveRule;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.analysis.internal.syntax.Position;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Function;

/** Proves a program component by component, each by the first technique that succeeds. */
public final class Prover {
  private static final long STEPS_PER_SEARCH = 1_000_000;
  private static final long STEPS_PER_PROGRAM = 10_000_000;
  private static final long STEPS_PER_RULE = 2_000;

  private final Component component;
  private final Checker checker;
  private final Budget budget;
  private Option<CycleTest.Result> cycleTest = Option.none();
  private boolean gaveUp;
  private List<String> rejections = List.empty();

  private Prover(Component component, Checker checker, Budget budget) {
    this.component = component;
    this.checker = checker;
    this.budget = budget;
  }

  /** Uses every technique, or only the given criterion. */
  public static Analysis analyse(StandardProgram program, Option<Criterion> only) {
    FiringGraph graph = new FiringGraph(program.rules());
    Checker checker =
        new Checker(program, graph.components().map(it -> it.rules().map(PositiveRule::id)));
    Budget budget = new Budget(STEPS_PER_PROGRAM + STEPS_PER_RULE * program.rules().size());
    List<Finding> findings =
        graph
            .components()
            .filter(Component::isRecursive)
            .map(component -> new Prover(component, checker, budget).prove(only));
    return new Analysis(graph, only, findings, checker.proof());
  }

  private Finding prove(Option<Criterion> only) {
    Option<Certificate> certificate = Option.none();
    for (Criterion criterion : only.map(List::of).getOrElse(List.of(Criterion.values()))) {
      certificate =
          certificate.orElse(() -> search(criterion, only.isDefined()).filter(this::isAccepted));
    }
    List<Position> unbounded = List.empty();
    if (certificate.isEmpty()) {
      Option<Map<Position, Integer>> ranks =
          within(
              share -> Option.some(ArgumentRestricted.ranks(component, component::given, share)));
      unbounded = component.positions().filter(it -> !ranks.exists(map -> map.containsKey(it)));
    }
    return new Finding(component, certificate, cycleTest, unbounded, gaveUp, rejections);
  }

  private Option<Certificate> search(Criterion criterion, boolean exactly) {
    return switch (criterion) {
      case ARGUMENT_RESTRICTED -> within(share -> ArgumentRestricted.prove(component, share));
      case RULE_BOUNDED -> within(share -> RuleBounded.prove(component, share));
      case CYCLE_BOUNDED -> {
        CycleTest.Result result = CycleTest.run(component, budget.share(STEPS_PER_SEARCH));
        cycleTest = Option.some(result);
        yield exactly && result.outcome() != CycleTest.Outcome.PASSES
            ? Option.none()
            : within(share -> AgreeingWeights.prove(component, share));
      }
    };
  }

  private <T> Option<T> within(Function<Budget, Option<T>> search) {
    try {
      return search.apply(budget.share(STEPS_PER_SEARCH));
    } catch (Budget.Exhausted e) {
      gaveUp = true;
      return Option.none();
    }
  }

  private boolean isAccepted(Certificate certificate) {
    try {
      checker.accept(component.index(), certificate);
      return true;
    } catch (Rejection rejection) {
      rejections = rejections.append(rejection.getMessage());
      return false;
    }
  }
}
