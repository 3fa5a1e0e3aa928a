package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes a plan on one line, as {@code --profile} shows it. */
final class PlanPrinter implements Step.Visitor<String>, Expression.Visitor<String> {
  /** A constant with more symbols than this is shown as its register. */
  private static final int MAX_CONSTANT_NODES = 20;

  private final Map<Integer, Term> constants;
  private final HelperPredicates helpers;

  PlanPrinter(Map<Integer, Term> constants, HelperPredicates helpers) {
    this.constants = constants;
    this.helpers = helpers;
  }

  String print(Pipeline pipeline) {
    return pipeline
        .steps()
        .map(step -> step.accept(this))
        .appendAll(Option.when(!pipeline.results().isEmpty(), "yield " + names(pipeline.results())))
        .mkString("; ");
  }

  @Override
  public String visit(Step.Scan scan) {
    String window =
        scan.window() == Step.Window.ALL ? "" : scan.window().name().toLowerCase(Locale.ROOT) + " ";
    return (scan.keys().isEmpty() ? "scan " : "find ")
        + window
        + helpers.label(scan.predicate())
        + List.tabulate(scan.predicate().arity(), it -> column(scan, it)).mkString("(", ",", ")");
  }

  @Override
  public String visit(Step.Contains contains) {
    return (contains.wanted() ? "has " : "lacks ")
        + helpers.label(contains.predicate())
        + names(contains.reads());
  }

  @Override
  public String visit(Step.Unpack unpack) {
    return unpack.functor().name() + names(unpack.writes()) + " := " + name(unpack.source());
  }

  @Override
  public String visit(Step.Build build) {
    return name(build.target()) + " := " + build.functor().name() + names(build.reads());
  }

  @Override
  public String visit(Step.Compare compare) {
    return (compare.negated() ? "not " : "")
        + compare.left().accept(this)
        + " "
        + compare.comparison()
        + " "
        + compare.right().accept(this);
  }

  @Override
  public String visit(Step.Compute compute) {
    return name(compute.target()) + " := " + compute.expression().accept(this);
  }

  @Override
  public String visit(Step.Invert invert) {
    return invert.factor()
        + "*"
        + name(invert.target())
        + "+"
        + invert.offset()
        + " := "
        + name(invert.source());
  }

  @Override
  public String visit(Step.Range range) {
    return name(range.register())
        + " in "
        + range.low().accept(this)
        + ".."
        + range.high().accept(this);
  }

  @Override
  public String visit(Step.Not not) {
    return "not {" + print(not.pipeline()) + "}";
  }

  @Override
  public String visit(Step.Aggregate aggregate) {
    return name(aggregate.target())
        + " := "
        + aggregate.function()
        + aggregate
            .elements()
            .map(this::print)
            .appendAll(aggregate.optional().map(it -> "maybe " + print(it)))
            .mkString("{", " | ", "}");
  }

  @Override
  public String visit(Expression.Register register) {
    return name(register.number());
  }

  @Override
  public String visit(Expression.Apply apply) {
    StringJoiner text = new StringJoiner(",", apply.operator().symbol() + "(", ")");
    for (Expression operand : apply.operands()) {
      text.add(operand.accept(this));
    }
    return text.toString();
  }

  private String column(Step.Scan scan, int column) {
    return scan.loads()
        .find(load -> load.column() == column)
        .map(load -> name(load.register()))
        .orElse(
            scan.keys().find(key -> key.column() == column).map(key -> "=" + name(key.register())))
        .getOrElse("_");
  }

  private String names(List<Integer> registers) {
    return registers.map(this::name).mkString("(", ",", ")");
  }

  private String name(int register) {
    return constants
        .get(register)
        .filter(it -> it.nodes() <= MAX_CONSTANT_NODES)
        .map(Term::toString)
        .getOrElse("r" + register);
  }
}
