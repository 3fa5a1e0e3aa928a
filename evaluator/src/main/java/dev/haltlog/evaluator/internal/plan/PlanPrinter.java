package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Locale;

/** Writes a plan on one line, for a person. */
final class PlanPrinter {
  private static final int LARGEST_CONSTANT = 20;

  private final Map<Integer, Term> constants;
  private final HelperPredicates helpers;

  PlanPrinter(Map<Integer, Term> constants, HelperPredicates helpers) {
    this.helpers = helpers;
    this.constants = constants;
  }

  String of(Pipeline query) {
    return query
        .steps()
        .map(this::of)
        .appendAll(Option.when(!query.results().isEmpty(), "yield " + all(query.results())))
        .mkString("; ");
  }

  private String of(Step step) {
    if (step instanceof Step.Scan it) {
      List<String> columns =
          List.tabulate(
              it.predicate().arity(),
              column ->
                  it.loads()
                      .find(load -> load.column() == column)
                      .map(load -> name(load.register()))
                      .orElse(
                          it.keys()
                              .find(key -> key.column() == column)
                              .map(key -> "=" + name(key.register())))
                      .getOrElse("_"));
      String window =
          it.window() == Step.Window.ALL ? "" : it.window().name().toLowerCase(Locale.ROOT) + " ";
      return (it.keys().isEmpty() ? "scan " : "find ")
          + window
          + helpers.label(it.predicate())
          + columns.mkString("(", ",", ")");
    }
    if (step instanceof Step.Contains it) {
      return (it.wanted() ? "has " : "lacks ") + helpers.label(it.predicate()) + all(it.reads());
    }
    if (step instanceof Step.Unpack it) {
      return it.functor().name() + all(it.writes()) + " := " + name(it.source());
    }
    if (step instanceof Step.Build it) {
      return name(it.target()) + " := " + it.functor().name() + all(it.reads());
    }
    if (step instanceof Step.Test it) {
      return (it.negated() ? "not " : "")
          + of(it.left())
          + " "
          + it.comparison()
          + " "
          + of(it.right());
    }
    if (step instanceof Step.Compute it) {
      return name(it.target()) + " := " + of(it.expression());
    }
    if (step instanceof Step.Invert it) {
      return it.factor() + "*" + name(it.target()) + "+" + it.offset() + " := " + name(it.source());
    }
    if (step instanceof Step.Interval it) {
      return name(it.register()) + " in " + of(it.low()) + ".." + of(it.high());
    }
    if (step instanceof Step.Aggregate it) {
      return name(it.target())
          + " := "
          + it.function()
          + it.elements()
              .map(this::of)
              .appendAll(it.optional().map(query -> "maybe " + of(query)))
              .mkString("{", " | ", "}");
    }
    return "not {" + of(((Step.Not) step).query()) + "}";
  }

  private String of(Expression expression) {
    return expression instanceof Expression.Apply it
        ? it.operands().map(this::of).mkString(it.operator().symbol() + "(", ",", ")")
        : name(((Expression.Register) expression).number());
  }

  private String all(List<Integer> registers) {
    return registers.map(this::name).mkString("(", ",", ")");
  }

  private String name(int register) {
    return constants
        .get(register)
        .filter(it -> it.nodes() <= LARGEST_CONSTANT)
        .map(Term::toString)
        .getOrElse("r" + register);
  }
}
