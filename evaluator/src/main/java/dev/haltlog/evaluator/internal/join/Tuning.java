package dev.haltlog.evaluator.internal.join;

/**
 * When a join is worth more than the interpreter on one thread. Work is counted in tuples touched.
 *
 * @param compileAfter the work after which a plan is compiled
 * @param shareAbove the work left in a firing above which all threads join in
 * @param methodBytes the most bytes of code in one compiled method
 */
public record Tuning(long compileAfter, long shareAbove, int methodBytes) {
  /**
   * Compiling costs about as much as interpreting 20,000 tuples, and waking a thread as 10,000.
   * HotSpot never compiles a method of over 8,000 bytes, and stops inlining when a method and what
   * it has inlined reach that size.
   */
  public static final Tuning USUAL = new Tuning(20_000, 60_000, 3000);
}
