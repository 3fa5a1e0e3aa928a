package dev.haltlog.analysis.internal.termination.linear;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Solves a linear program together with choices, each of which is met by any one of its options. It
 * branches only on a choice that the solution so far breaks, so it never lists all combinations.
 */
public final class DisjunctiveSolver {
  private DisjunctiveSolver() {}

  /** An option is a list of forms that must all be at least 0. */
  public static Option<Solution> solve(
      LinearProgram program, List<List<List<Linear<Object>>>> choices, Budget budget) {
    if (choices.exists(List::isEmpty)) {
      return Option.none();
    }
    LinearProgram forced = program.copy();
    choices.filter(it -> it.size() == 1).forEach(it -> it.head().forEach(forced::require));
    List<List<List<Linear<Object>>>> open = choices.filter(it -> it.size() > 1).distinct();
    for (List<List<Linear<Object>>> choice : open) {
      choice.head().filter(form -> choice.forAll(it -> it.contains(form))).forEach(forced::require);
    }
    long options = open.flatMap(it -> it).map(List::size).sum().longValue();
    Deque<LinearProgram> pending = new ArrayDeque<>(java.util.List.of(forced));
    while (!pending.isEmpty()) {
      LinearProgram branch = pending.pop();
      budget.spend(open.size() + options / 256);
      for (Solution solution : branch.solve(budget)) {
        Option<List<List<Linear<Object>>>> broken =
            open.find(choice -> !choice.exists(option -> option.forAll(solution::satisfies)));
        if (broken.isEmpty()) {
          return Option.some(solution);
        }
        // The option that the solution breaks least is pushed last, and so is tried first.
        for (List<Linear<Object>> option :
            broken.get().sortBy(it -> it.count(solution::satisfies) - it.size())) {
          LinearProgram narrower = branch.copy();
          budget.spend(branch.size() / 256);
          option.forEach(narrower::require);
          pending.push(narrower);
        }
      }
    }
    return Option.none();
  }
}
