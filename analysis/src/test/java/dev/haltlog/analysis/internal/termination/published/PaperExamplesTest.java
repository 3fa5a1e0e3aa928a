package dev.haltlog.analysis.internal.termination.published;

import static dev.haltlog.analysis.Criterion.ARGUMENT_RESTRICTED;
import static dev.haltlog.analysis.Criterion.CYCLE_BOUNDED;
import static dev.haltlog.analysis.Criterion.RULE_BOUNDED;
import static dev.haltlog.analysis.internal.Programs.component;
import static dev.haltlog.analysis.internal.Programs.isIn;
import static dev.haltlog.analysis.internal.Programs.strings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.Programs;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.FiringGraph;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The worked examples of Calautti, Greco, Molinaro and Trubitsyna, step by step. Rules count from
 * 0.
 */
class PaperExamplesTest {
  private final Budget budget = new Budget(1_000_000);

  private static java.util.List<String> edges(String program) {
    FiringGraph graph = Programs.graph(program);
    return strings(
        graph
            .components()
            .flatMap(Component::rules)
            .flatMap(to -> graph.predecessors(to).map(from -> from.id() + ">" + to.id()))
            .sorted());
  }

  private static java.util.List<String> components(String program) {
    return strings(
        Programs.graph(program)
            .components()
            .map(
                it ->
                    it.rules().map(PositiveRule::id).mkString(",")
                        + (it.isRecursive() ? "*" : "")));
  }

  /** Each variable's coefficient and then the constant, over weights a1, a2 and so on. */
  private static java.util.List<String> constraints(Component component, int rule) {
    PositiveRule chosen = component.rules().get(rule);
    return named(RuleBounded.inequality(chosen, component.srbody(chosen).single()).conditions());
  }

  private static java.util.List<String> named(List<Linear<Object>> forms) {
    return strings(
        forms.map(
            form ->
                form.substitute(
                    it ->
                        Linear.of(
                            ((ArgumentPosition) it).predicate().name().substring(0, 1)
                                + (((ArgumentPosition) it).index() + 1)))));
  }

  private java.util.List<Integer> weights(Component component) {
    Certificate.Weights found = (Certificate.Weights) RuleBounded.prove(component, budget).get();
    return found.weights().values().map(BigInteger::intValue).toJavaList();
  }

  @Test
  void bubbleSortHasTheFiringGraphOfTheFigure() {
    assertThat(edges(Programs.BUBBLE_SORT))
        .containsExactly(
            "0>1", "0>2", "0>3", "1>1", "1>2", "1>3", "2>1", "2>2", "2>3", "3>1", "3>2", "3>3");
    assertThat(components(Programs.BUBBLE_SORT)).containsExactly("0", "1,2,3*");
  }

  @Test
  void bubbleSortHasTheSizesOfTheExample() {
    PositiveRule rule = component(Programs.BUBBLE_SORT).rules().head();
    assertThat(strings(rule.head().arguments().map(Sizes::of)))
        .containsExactly("Y + T + 2", "X + Cur + 2", "Sol");
    assertThat(strings(rule.body().head().arguments().map(Sizes::of)))
        .containsExactly("X + Y + T + 4", "Cur", "Sol");
  }

  @Test
  void bubbleSortIsRuleBoundedByEqualWeights() {
    Component component = component(Programs.BUBBLE_SORT);
    assertThat(component.relevant().size()).isEqualTo(3);
    assertThat(constraints(component, 0)).containsExactly("b1 - b2", "2*b1 - 2*b2");
    assertThat(constraints(component, 1)).containsExactly("b1 - b2", "2*b1 - 2*b2");
    assertThat(constraints(component, 2)).containsExactly("b1 - b3", "b2 - b1", "2*b1 - 2*b3");
    assertThat(weights(component)).containsExactly(1, 1, 1);
  }

  @Test
  void theTreeVisitNeedsUnequalWeights() {
    Component component = component(Programs.TREE_VISIT);
    assertThat(constraints(component, 0))
        .containsExactly("v1 - v2", "v1 - v3", "3*v1 - 2*v2 - 2*v3");
    assertThat(constraints(component, 1)).containsExactly("v3 - v1", "2*v3");
    assertThat(weights(component)).containsExactly(2, 1, 2);
  }

  @Test
  void appendHasTwoRecursiveComponents() {
    assertThat(components(Programs.APPEND)).containsExactly("0", "1*", "2", "3*");
    List<Component> recursive =
        Programs.graph(Programs.APPEND).components().filter(Component::isRecursive);
    assertThat(constraints(recursive.head(), 0)).containsExactly("r1 - r2", "2*r1 - 2*r2");
    assertThat(constraints(recursive.last(), 0)).containsExactly("a1 - a2", "2*a1 - 2*a2");
    assertThat(recursive.map(this::weights).toJavaList()).containsOnly(java.util.List.of(1, 1));
  }

  @Test
  void anAtomThatUnifiesWithNoHeadIsNotMutuallyRecursive() {
    Component component = component("p(f(X)) :- p(X), p(g(X)).");
    assertThat(strings(component.rbody(component.rules().head()))).containsExactly("p(X)");
    assertThat(component.isRelevant(component.rules().head())).isFalse();
  }

  @Test
  void theMutuallyRecursiveExampleHasItsBodiesAndConstraints() {
    assertThat(edges(Programs.MUTUAL)).containsExactly("0>0", "0>1", "1>0");
    Component component = component(Programs.MUTUAL);
    PositiveRule first = component.rules().head();
    PositiveRule second = component.rules().last();
    assertThat(strings(component.predicates())).containsExactly("s/2", "q/2");
    assertThat(strings(component.rbody(first))).containsExactly("q(X,f(Y))", "s(Z,f(Y))");
    assertThat(strings(component.srbody(first))).containsExactly("q(X,f(Y))");
    assertThat(strings(component.rbody(second))).containsExactly("s(U,f(V))");
    assertThat(strings(component.srbody(second))).containsExactly("s(U,f(V))");
    assertThat(component.relevant().size()).isEqualTo(2);
    assertThat(constraints(component, 0)).containsExactly("q1 - s1", "q2 - s2", "q2 - s1");
    assertThat(constraints(component, 1)).containsExactly("s1 - q1", "s2 - q2", "s2 - q1");
    assertThat(weights(component)).containsExactly(1, 1, 1, 1);
  }

  @Test
  void growthThatIsRepaidOnTheCycleIsNotRuleBounded() {
    Component component = component(Programs.REPAID);
    assertThat(constraints(component, 0)).containsExactly("q1 - p1", "q2 - p2", "q1");
    assertThat(constraints(component, 1)).containsExactly("p1 - q1", "p2 - q2", "-q2");
    assertThat(RuleBounded.prove(component, budget).isDefined()).isFalse();
  }

  @Test
  void growthThatIsRepaidHasTwoCyclesWithTheirEquations() {
    List<Cycle> cycles =
        CycleTest.cycles(component(Programs.REPAID), budget)
            .sortBy(it -> it.rules().head().rule().id());
    assertThat(strings(cycles.map(it -> it.rules().map(use -> use.rule().id()).mkString(","))))
        .containsExactly("0,1", "1,0");
    assertThat(strings(cycles.head().equations())).containsExactly("X - W", "Y - Z");
    assertThat(strings(cycles.last().equations())).containsExactly("W - X - 1", "Y - Z - 1");
    for (Cycle cycle : cycles) {
      assertThat(strings(cycle.weights(budget).get())).containsExactly("1", "1");
    }
    assertThat(isIn(CYCLE_BOUNDED, Programs.REPAID)).isTrue();
  }

  @Test
  void aNonLinearRuleHasALinearVersionForEachRecursiveAtom() {
    Component component = component("p(f(X)) :- p(f(f(X))), p(X).");
    assertThat(
            strings(LinearRule.versions(component, component.rules().head()).map(LinearRule::body)))
        .containsExactly("p(f(f(X)))", "p(X)");
    assertThat(CycleTest.run(component, budget).outcome()).isEqualTo(CycleTest.Outcome.FAILS);
  }

  @Test
  void thePublishedCycleTestAcceptsAProgramThatNeverStops() {
    Component component = component(Programs.DISAGREEING);
    assertThat(CycleTest.run(component, budget).outcome()).isEqualTo(CycleTest.Outcome.PASSES);
    assertThat(AgreeingWeights.prove(component, budget).isDefined()).isFalse();
    assertThat(isIn(CYCLE_BOUNDED, Programs.DISAGREEING)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p(f(X)) :- q(X). q(Y) :- p(f(Y)).; true; false; true
          p(f(X)) :- p(f(f(X))), p(X).; true; true; false
          p(X,Y,f(Z,W)) :- p(f(Z,Y),X,W).; false; true; true
          p(X,Y) :- q(f(X),Y). q(W,f(Z)) :- p(W,Z).; false; false; true
          p(X,Z) :- p(X,Y), p(Y,Z).; true; false; false
          p(f(X),X) :- p(X,X).; true; true; true
          p(X) :- s(X). p(f(X)) :- p(X).; false; false; false
          n(X+1) :- n(X).; false; false; false
          n(X) :- n(X+1).; false; false; false
          n(X) :- n(2*X).; false; false; false
          n(Y) :- n(X), Y = X..X+1.; false; false; false
          p(Y) :- p(X), Y = f(X).; false; false; false
          p(X,-Y) :- p(X,Y).; false; false; false
          p(N) :- p(X), N = #count{ Y : q(Y), Y < X }.; false; false; false
          p(X+1) :- p(X), q(X).; true; true; true
          p(X,f(Y)) :- p(X,Y).; false; false; false
          p(g(X,f(X))) :- p(g(X,_)).; false; false; false
          """)
  void theClassesAreIncomparable(
      String program, boolean restricted, boolean ruleBounded, boolean cycleBounded) {
    assertThat(isIn(ARGUMENT_RESTRICTED, program)).as("argument-restricted").isEqualTo(restricted);
    assertThat(isIn(RULE_BOUNDED, program)).as("rule-bounded").isEqualTo(ruleBounded);
    assertThat(isIn(CYCLE_BOUNDED, program)).as("cycle-bounded").isEqualTo(cycleBounded);
  }

  @Test
  void theCriteriaCombineByComponent() {
    String program = "r(T,[H|R]) :- r([H|T],R). q(R) :- r([],R). p(f(X)) :- q(X). q(Y) :- p(f(Y)).";
    assertThat(
            strings(
                Programs.analyse(program)
                    .findings()
                    .map(it -> it.certificate().get().getClass().getSimpleName())))
        .containsExactly("Weights", "Ranks");
    assertThat(isIn(RULE_BOUNDED, program) || isIn(ARGUMENT_RESTRICTED, program)).isFalse();
  }

  @Test
  void theChoiceOfBodyAtomsIsSearchedAndNotListed() {
    // Each rule has two candidates, and only the one that it lists last can bound it.
    String program =
        List.range(0, 40)
            .map(i -> "p%d(f(X),Y) :- p%2$d(X,Y), p%2$d(X,f(Y)).".formatted(i, (i + 1) % 40))
            .append("p0(f(f(X)),Y) :- p0(X,Y), p0(X,f(Y)).")
            .mkString("\n");
    assertThat(weights(component(program))).startsWith(1, 2);
  }
}
