package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;

/**
 * Orders the tests that can run at one point of a plan: those that read no relation first, and then
 * those of the smaller relations.
 *
 * @param rows the size of the relation that the test reads, or -1 if it reads none
 * @param text breaks ties, so that the order in which the body was written has no say
 */
record TestCost(double rows, String text) implements Comparable<TestCost> {
  private static final TestCost LEAST = new TestCost(-1, "");

  static TestCost of(Goal test, Statistics statistics) {
    return test.accept(new Estimator(statistics));
  }

  @Override
  public int compareTo(TestCost other) {
    int byRows = Double.compare(rows, other.rows);
    return byRows != 0 ? byRows : text.compareTo(other.text);
  }

  private record Estimator(Statistics statistics) implements Goal.Visitor<TestCost> {
    @Override
    public TestCost visit(Goal.Positive positive) {
      return new TestCost(statistics.size(positive.atom().signature()), positive.atom().toString());
    }

    @Override
    public TestCost visit(Goal.Negation negation) {
      return new TestCost(statistics.size(negation.atom().signature()), "");
    }

    @Override
    public TestCost visit(Goal.Unify unify) {
      return LEAST;
    }

    @Override
    public TestCost visit(Goal.Compute compute) {
      return LEAST;
    }

    @Override
    public TestCost visit(Goal.Solve solve) {
      return LEAST;
    }

    @Override
    public TestCost visit(Goal.Range range) {
      return LEAST;
    }

    @Override
    public TestCost visit(Goal.Compare compare) {
      return new TestCost(-1, compare.left() + " " + compare.comparison() + " " + compare.right());
    }

    @Override
    public TestCost visit(Goal.Aggregate aggregate) {
      return LEAST;
    }

    @Override
    public TestCost visit(Goal.Conditional conditional) {
      return LEAST;
    }
  }
}
