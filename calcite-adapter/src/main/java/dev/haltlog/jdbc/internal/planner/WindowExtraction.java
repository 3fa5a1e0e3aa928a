package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.dialect.WindowCall;
import dev.haltlog.jdbc.internal.operator.AggregateSpec;
import dev.haltlog.jdbc.internal.operator.SortKey;
import dev.haltlog.jdbc.internal.operator.WindowFunctions;
import dev.haltlog.jdbc.internal.operator.WindowSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;

/** Moves the {@link WindowCall}s of a projection or a filter into an operator below it. */
final class WindowExtraction extends RexShuttle {
  private final ExpressionBuilder builder;
  private final RelNode input;

  /** What the operator reads: the columns that are used above it, and the calls' operands. */
  private final List<RexNode> read = new ArrayList<>();

  private final List<RexCall> calls = new ArrayList<>();

  private WindowExtraction(RelNode input) {
    this.builder = (ExpressionBuilder) input.getCluster().getRexBuilder();
    this.input = input;
  }

  /** The node itself, if it calls no window function. */
  static RelNode of(RelNode node) {
    if (node instanceof Project project
        && project.getProjects().stream().anyMatch(WindowExtraction::hasWindow)) {
      RelNode computed = new WindowExtraction(project.getInput()).compute(project.getProjects());
      return project.copy(
          project.getTraitSet(),
          computed.getInput(0),
          ((Project) computed).getProjects(),
          project.getRowType());
    }
    if (node instanceof Filter filter && hasWindow(filter.getCondition())) {
      List<RexNode> columns = OperatorNodes.columns(filter.getInput());
      RelNode computed =
          new WindowExtraction(filter.getInput())
              .compute(Stream.concat(columns.stream(), Stream.of(filter.getCondition())).toList());
      return OperatorNodes.project(
          LogicalFilter.create(computed, RexInputRef.of(columns.size(), computed.getRowType())),
          columns);
    }
    return node;
  }

  private static boolean hasWindow(RexNode node) {
    return node instanceof RexCall call
        && (call.getOperator() instanceof WindowCall
            || call.getOperands().stream().anyMatch(WindowExtraction::hasWindow));
  }

  /**
   * Projects the expressions over a window operator. The calls' columns follow those that are read,
   * so a first pass collects what is read, and a second numbers the columns.
   */
  private RelNode compute(List<RexNode> expressions) {
    var unused = visitList(expressions);
    if (read.isEmpty()) {
      read.add(builder.makeLiteral(true));
    }
    List<RexNode> above = visitList(expressions);
    RelNode below = of(OperatorNodes.project(input, read));
    RelDataTypeFactory.Builder type =
        builder.getTypeFactory().builder().addAll(below.getRowType().getFieldList());
    calls.forEach(it -> type.add("w" + type.getFieldCount(), it.getType()));
    List<WindowSpec> specs = calls.stream().map(this::spec).toList();
    Map<Integer, Integer> filterColumns = new HashMap<>();
    specs.get(0).partition().stream()
        .filter(key -> specs.stream().allMatch(it -> it.partition().contains(key)))
        .forEach(key -> filterColumns.put(key, key));
    OperatorNode.Description description =
        new OperatorNode.Description(
            "windows",
            specs.toString(),
            new WindowFunctions(specs),
            true,
            filterColumns,
            rows -> rows);
    return OperatorNodes.project(
        new OperatorNode(input.getCluster(), description, type.build(), List.of(below)), above);
  }

  @Override
  public RexNode visitInputRef(RexInputRef column) {
    return new RexInputRef(place(read, column), column.getType());
  }

  @Override
  public RexNode visitCall(RexCall call) {
    if (!(call.getOperator() instanceof WindowCall)) {
      return super.visitCall(call);
    }
    var unused = operandColumns(call);
    return new RexInputRef(read.size() + place(calls, call), call.getType());
  }

  private List<Integer> operandColumns(RexCall call) {
    List<Integer> columns = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      Optional<RelDataType> type =
          ((WindowCall) call.getOperator())
              .argumentType(columns.size(), call.getType(), builder.getTypeFactory());
      columns.add(place(read, type.map(it -> builder.as(it, operand)).orElse(operand)));
    }
    return columns;
  }

  private WindowSpec spec(RexCall call) {
    WindowCall.Layout layout = ((WindowCall) call.getOperator()).layout();
    List<Integer> columns = operandColumns(call);
    int filter = layout.hasFilter() ? columns.get(layout.arguments()) : -1;
    return new WindowSpec(
        new AggregateSpec(
            layout.function(),
            columns.subList(0, layout.arguments()),
            layout.isDistinct(),
            filter,
            List.of(),
            call.getType()),
        layout.ignoresNulls(),
        columns.subList(
            layout.firstPartitionKey(), layout.firstPartitionKey() + layout.partitionKeys()),
        layout.order().stream()
            .map(it -> new SortKey(columns.get(it.column()), it.isDescending(), it.nullsFirst()))
            .toList(),
        layout.frame(),
        columns.subList(layout.firstOffset(), columns.size()),
        List.copyOf(RexUtil.types(read)));
  }

  private static <T> int place(List<T> list, T item) {
    if (!list.contains(item)) {
      list.add(item);
    }
    return list.indexOf(item);
  }
}
