package dev.haltlog.analysis.internal.termination.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PolyhedronTest {
  private static final List<String> NAMES = List.of("x", "y", "z");

  private static Linear<String> form(Random random) {
    return Linear.sum(
            NAMES.map(it -> Linear.of(it).times(BigDecimal.valueOf(random.nextInt(5) - 2))))
        .plus(random.nextInt(7) - 2);
  }

  /**
   * Fourier-Motzkin: whether some point makes each weak form at least 0 and each strict one above
   * 0.
   */
  private static boolean isFeasible(List<Tuple2<Linear<String>, Boolean>> system) {
    List<Tuple2<Linear<String>, Boolean>> rest = system;
    for (String name : NAMES) {
      List<Tuple2<Linear<String>, Boolean>> all = rest;
      Function<Integer, List<Tuple2<Linear<String>, Boolean>>> withSign =
          sign -> all.filter(it -> it._1().coefficient(name).signum() == sign);
      rest =
          withSign
              .apply(1)
              .crossProduct(withSign.apply(-1))
              .toList()
              .map(
                  pair ->
                      Tuple.of(
                          pair._1()
                              ._1()
                              .times(pair._2()._1().coefficient(name).negate())
                              .plus(pair._2()._1().times(pair._1()._1().coefficient(name))),
                          pair._1()._2() || pair._2()._2()))
              .appendAll(withSign.apply(0));
    }
    return rest.forAll(it -> it._1().constant().signum() >= (it._2() ? 1 : 0));
  }

  @Test
  void entailsExactlyWhatEliminationDoes() {
    Random random = new Random(7);
    int entailed = 0;
    for (int round = 0; round < 3000; round++) {
      List<Linear<String>> cuts = List.fill(random.nextInt(7), () -> form(random));
      Linear<String> goal = form(random);
      Polyhedron<String> polyhedron = new Polyhedron<>(new Budget(1_000_000));
      cuts.forEach(polyhedron::cut);
      boolean expected =
          !isFeasible(cuts.map(it -> Tuple.of(it, false)).append(Tuple.of(goal.negate(), true)));
      assertThat(polyhedron.entails(goal)).as("%s entails %s", cuts, goal).isEqualTo(expected);
      entailed += expected ? 1 : 0;
    }
    assertThat(entailed).isBetween(300, 2700);
  }

  @Test
  void aLinearProgramIsSolvedExactlyIfItIsFeasible() {
    Random random = new Random(8);
    int solved = 0;
    for (int round = 0; round < 1500; round++) {
      // Sparse forms without a constant are what the presolve works on.
      List<Linear<String>> forms =
          List.fill(
                  1 + random.nextInt(5),
                  () ->
                      form(random)
                          .substitute(
                              it -> random.nextInt(3) == 0 ? Linear.constant(0) : Linear.of(it)))
              .map(it -> random.nextBoolean() ? it.minus(Linear.constant(it.constant())) : it);
      LinearProgram program = new LinearProgram();
      program.signed("x");
      program.positive("y");
      forms.forEach(it -> program.require(it.substitute(Linear::of)));
      boolean expected =
          isFeasible(
              forms
                  .append(Linear.of("y").plus(-1))
                  .append(Linear.of("z"))
                  .map(it -> Tuple.of(it, false)));
      assertThat(program.solve(new Budget(1_000_000)).isDefined())
          .as("%s", forms)
          .isEqualTo(expected);
      solved += expected ? 1 : 0;
    }
    assertThat(solved).isBetween(150, 1350);
  }
}
