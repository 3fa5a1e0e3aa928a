package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Finds the atoms whose bound arguments select about one row. A loop over such an atom is no more
 * than a look-up, so there is nothing to gain from stopping it early or from projecting its
 * variables away.
 */
final class FunctionalAtoms {
  private static final double MAX_FANOUT = 1.2;

  private FunctionalAtoms() {}

  /** How the atom's keys determine its other variables, if they do. */
  static Option<VariableFlow> flow(Atom atom, Variables bound, Statistics statistics) {
    List<Integer> keys =
        List.range(0, atom.arguments().size())
            .filter(it -> bound.containsAll(atom.arguments().get(it).variables()));
    boolean isFunctional =
        keys.size() == atom.arguments().size()
            || (!keys.isEmpty()
                && statistics.size(atom.signature()) > 0
                && statistics.fanout(atom.signature(), keys.toJavaList()) <= MAX_FANOUT);
    return Option.when(
        isFunctional,
        () -> new VariableFlow(atom.variables().filter(bound::contains), atom.variables()));
  }

  /** Whether all loops of the part can be such look-ups, one after another. */
  static boolean determine(BodyPart part, Statistics statistics) {
    List<VariableFlow> equations =
        part.goals()
            .filter(it -> !(it instanceof Goal.Positive || it instanceof Goal.Range))
            .flatMap(Goal::flows);
    Variables known = part.inputs();
    for (List<Atom> rest = Goal.positiveAtoms(part.goals()); !rest.isEmpty(); ) {
      Variables keys = VariableFlow.closure(known, equations);
      Atom next = rest.find(it -> flow(it, keys, statistics).isDefined()).getOrNull();
      if (next == null) {
        return false;
      }
      known = keys.plus(next.variables());
      rest = rest.remove(next);
    }
    return VariableFlow.closure(known, equations).containsAll(part.own());
  }
}
