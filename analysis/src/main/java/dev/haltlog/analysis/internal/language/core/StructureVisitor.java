package dev.haltlog.analysis.internal.language.core;

/**
 * A pass over goals that cares which atoms and goals they hold, and so treats all built-in goals
 * alike. A new kind of goal that is not built in must still be handled by each subclass.
 */
public abstract class StructureVisitor<R> implements Goal.Visitor<R> {
  protected abstract R visitBuiltIn(Goal.BuiltIn goal);

  @Override
  public final R visit(Goal.Unify unify) {
    return visitBuiltIn(unify);
  }

  @Override
  public final R visit(Goal.Compute compute) {
    return visitBuiltIn(compute);
  }

  @Override
  public final R visit(Goal.Solve solve) {
    return visitBuiltIn(solve);
  }

  @Override
  public final R visit(Goal.Range range) {
    return visitBuiltIn(range);
  }

  @Override
  public final R visit(Goal.Compare compare) {
    return visitBuiltIn(compare);
  }
}
