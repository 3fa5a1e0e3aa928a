package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.math.BigDecimal;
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
        + List.tabulate(scan.predicate().arity(), it -> column(scan.keys(), scan.loads(), it))
            .mkString("(", ",", ")");
  }

  @Override
  public String visit(Step.RangeScan scan) {
    return "range "
        + helpers.label(scan.predicate())
        + List.tabulate(
                scan.predicate().arity(),
                it -> column(scan.keys(), scan.loads(), it) + bounds(scan.ranges(), it))
            .mkString("(", ",", ")");
  }

  @Override
  public String visit(Step.Intersect intersect) {
    return name(intersect.target())
        + " in "
        + intersect.sets().map(it -> valueSet(it, intersect.target())).mkString(" & ");
  }

  @Override
  public String visit(Step.Distinct distinct) {
    return "distinct " + names(distinct.reads());
  }

  @Override
  public String visit(Step.Solve solve) {
    return name(solve.target()) + " := solve " + sum(solve.solution());
  }

  @Override
  public String visit(Step.Exists exists) {
    return "exists {" + print(exists.pipeline()) + "}" + table(exists);
  }

  @Override
  public String visit(Step.Subquery subquery) {
    return "each {" + print(subquery.pipeline()) + "}" + table(subquery);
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
    return "not {" + print(not.pipeline()) + "}" + table(not);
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
            .mkString("{", " | ", "}")
        + (aggregate.enough() == Step.Aggregate.ALL ? "" : " up to " + aggregate.enough())
        + table(aggregate);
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

  private String valueSet(Step.ValueSet set, int target) {
    List<Step.Load> loads = List.of(new Step.Load(set.column(), target));
    return helpers.label(set.predicate())
        + List.tabulate(set.predicate().arity(), it -> column(set.keys(), loads, it))
            .mkString("(", ",", ")");
  }

  private String table(Step.Nesting step) {
    Tabulation table = step.tabulation();
    if (table == null) {
      return "";
    }
    List<String> search =
        table
            .keys()
            .map(it -> "=" + name(it))
            .appendAll(table.ranges().map(it -> bounds(List.of(it), it.column())));
    return " or "
        + table.prelude().steps().map(it -> it.accept(this) + "; ").mkString()
        + "search "
        + search.mkString("(", ",", ")")
        + " in table {"
        + table.rows().map(this::print).mkString(" | ")
        + "}";
  }

  private String bounds(List<ColumnRange> ranges, int column) {
    List<Bound> bounds = ranges.filter(it -> it.column() == column).flatMap(ColumnRange::bounds);
    return bounds.isEmpty() ? "" : bounds.map(this::bound).mkString("[", ", ", "]");
  }

  private String bound(Bound bound) {
    return bound.comparison()
        + " "
        + (bound instanceof Bound.Direct it
            ? it.limit().accept(this)
            : sum(((Bound.Derived) bound).limit()));
  }

  private String sum(LinearSum sum) {
    StringBuilder text = new StringBuilder();
    for (LinearSum.Addend addend : sum.addends()) {
      BigDecimal size = addend.factor().abs();
      text.append(addend.factor().signum() < 0 ? "-" : text.isEmpty() ? "" : "+")
          .append(size.compareTo(BigDecimal.ONE) == 0 ? "" : size + "*")
          .append(addend.value().accept(this));
    }
    return sum.divisor().compareTo(BigDecimal.ONE) == 0
        ? text.toString()
        : "(" + text + ")/" + sum.divisor();
  }

  private String column(List<Step.Key> keys, List<Step.Load> loads, int column) {
    return loads
        .find(load -> load.column() == column)
        .map(load -> name(load.register()))
        .orElse(keys.find(key -> key.column() == column).map(key -> "=" + name(key.register())))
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
