package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import java.util.function.Predicate;

/**
 * Watches for the variables of one pipeline that nothing needs any more. Bindings that differ only
 * in these would repeat all later work, unless a {@link Step.Distinct} projects them away.
 */
final class DeadVariables {
  private final PipelineBuilder builder;
  private final Predicate<Variable> isLive;

  /** The variables that loops have bound, except those that are already projected away. */
  private List<Variable> looped = List.empty();

  /** How the equations and look-ups that are placed determine one variable from others. */
  private List<VariableFlow> equations = List.empty();

  DeadVariables(PipelineBuilder builder, Predicate<Variable> isLive) {
    this.builder = builder;
    this.isLive = isLive;
  }

  void noteLoop(Variables bound) {
    looped = looped.prependAll(bound);
  }

  /** Takes note that a placed goal gives some variables one value for each value of others. */
  void noteFunctions(Iterable<VariableFlow> flows) {
    equations = equations.prependAll(flows);
  }

  /**
   * Whether a loop has bound a variable that nothing needs any more, and that the live ones do not
   * determine.
   */
  boolean exist() {
    List<Variable> dead = looped.filter(isLive.negate());
    return !dead.isEmpty()
        && (equations.isEmpty()
            || !VariableFlow.closure(builder.bound().filter(isLive), equations)
                .containsAll(Variables.of(dead)));
  }

  /** Appends a step that projects the dead variables away, if there are any. */
  void project() {
    if (exist()) {
      builder.distinct();
      // What an equation has computed from a dead variable varies in its stead.
      looped = builder.bound().filter(isLive).toList();
    }
  }
}
