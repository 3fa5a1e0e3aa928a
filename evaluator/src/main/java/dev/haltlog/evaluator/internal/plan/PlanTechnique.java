package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.evaluator.internal.control.Technique;

/** The ways to run a body that go beyond nested loops over hash indexes. */
public enum PlanTechnique implements Technique {
  /** A part of a body that gives nothing to the results stops at its first witness. */
  EXISTENCE_TEST,
  /** Bindings that differ only in dead variables go on once. */
  EARLY_PROJECTION,
  /** An atom and its own tests are evaluated apart, and their distinct results kept. */
  SUBQUERY,
  /** The outcome of a nested pipeline is used again for the same inputs. */
  RESULT_CACHE,
  /** A loop reads only the rows within bounds, from a sorted index. */
  RANGE_SCAN,
  /** A search within bounds on two columns, as for the intervals that hold a point. */
  TWO_COLUMN_RANGE,
  /** A variable takes its values from the intersection of several atoms' sets. */
  INTERSECTION,
  /** A nested pipeline is answered from a sorted table of its uncorrelated part. */
  TABULATION,
  /** An aggregate over a range of such a table comes from prefix sums or a tree. */
  RANGE_AGGREGATE,
  /** A linear equation is solved for the key of a look-up. */
  SOLVED_KEY,
  /** A count stops once it is beyond every constant that it is compared with. */
  BOUNDED_COUNT
}
