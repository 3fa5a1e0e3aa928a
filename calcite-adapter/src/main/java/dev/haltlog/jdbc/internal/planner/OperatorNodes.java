package dev.haltlog.jdbc.internal.planner;

import com.google.common.collect.ImmutableList;
import dev.haltlog.jdbc.internal.operator.AggregateSpec;
import dev.haltlog.jdbc.internal.operator.HashAggregate;
import dev.haltlog.jdbc.internal.operator.RowOperation;
import dev.haltlog.jdbc.internal.operator.SetOperation;
import dev.haltlog.jdbc.internal.operator.SortAndLimit;
import dev.haltlog.jdbc.internal.operator.SortKey;
import dev.haltlog.jdbc.internal.operator.Subplan;
import dev.haltlog.jdbc.internal.planner.OperatorNode.Description;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Makes the plan node of each of Haltlog's own operators. */
final class OperatorNodes {
  private static final double GROUPS_PER_ROW = 0.1;

  /**
   * Marks a recursion whose recursive part is still its second input, where Calcite can find its
   * references to the left side of a lateral join.
   */
  record UnplannedRecursion(String workTable, boolean keepsDuplicates, boolean isLinear)
      implements RowOperation {
    @Override
    public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
      throw new IllegalStateException("the recursive part has not been planned");
    }
  }

  private OperatorNodes() {}

  static RelNode project(RelNode input, List<? extends RexNode> expressions) {
    return LogicalProject.create(input, List.of(), expressions, (List<String>) null, Set.of());
  }

  static List<RexNode> columns(RelNode input) {
    return new ArrayList<>(input.getCluster().getRexBuilder().identityProjects(input.getRowType()));
  }

  /** The input with the column types of {@code type}, apart from whether they are nullable. */
  static RelNode cast(RelNode input, RelDataType type) {
    ExpressionBuilder builder = (ExpressionBuilder) input.getCluster().getRexBuilder();
    List<RexNode> columns = columns(input);
    List<RexNode> cast =
        IntStream.range(0, columns.size())
            .mapToObj(i -> builder.as(type.getFieldList().get(i).getType(), columns.get(i)))
            .toList();
    return cast.equals(columns) ? input : project(input, cast);
  }

  static RelNode setOperation(SqlKind kind, boolean keepsDuplicates, List<RelNode> inputs) {
    RelOptCluster cluster = inputs.get(0).getCluster();
    RelDataType type =
        Objects.requireNonNull(
            cluster
                .getTypeFactory()
                .leastRestrictive(inputs.stream().map(RelNode::getRowType).toList()),
            "the parts of a set operation have no common type");
    Description description =
        new Description(
            kind.lowerName,
            keepsDuplicates ? "all" : "distinct",
            new SetOperation(kind, keepsDuplicates),
            false,
            same(type.getFieldCount()),
            rows -> rows);
    return new OperatorNode(
        cluster, description, type, inputs.stream().map(it -> cast(it, type)).toList());
  }

  static RelNode recursion(
      List<RelNode> firstParts,
      List<RelNode> steps,
      RelDataType type,
      UnplannedRecursion recursion) {
    List<RelNode> inputs =
        Stream.of(firstParts, steps)
            .map(it -> it.size() == 1 ? it.get(0) : setOperation(SqlKind.UNION, true, it))
            .toList();
    return new OperatorNode(
        inputs.get(0).getCluster(),
        Description.of("recursion", recursion.workTable, recursion),
        type,
        inputs);
  }

  /**
   * The node for GROUP BY; none if one of the aggregate functions is implemented only by Calcite.
   */
  static Optional<RelNode> aggregate(
      RelNode input, ImmutableBitSet keys, List<ImmutableBitSet> sets, List<AggregateCall> calls) {
    List<AggregateSpec> specs = new ArrayList<>();
    for (AggregateCall call : calls) {
      String name = call.getAggregation().getName();
      AggregateSpec spec =
          new AggregateSpec(
              name,
              call.getArgList(),
              call.isDistinct(),
              call.filterArg,
              SortKey.of(call.getCollation()),
              call.getType());
      if (!(spec.readsRows() || spec.isGrouping())
          || call.distinctKeys != null
          || (call.ignoreNulls() && name.equals("ARRAY_AGG"))) {
        return Optional.empty();
      }
      specs.add(spec);
    }
    RelDataType type =
        Aggregate.deriveRowType(
            input.getCluster().getTypeFactory(), input.getRowType(), false, keys, sets, calls);
    Map<Integer, Integer> filterColumns = new HashMap<>();
    keys.asList().stream()
        .filter(key -> sets.stream().allMatch(it -> it.get(key)))
        .forEach(key -> filterColumns.put(keys.indexOf(key), key));
    Description description =
        new Description(
            "aggregate",
            calls + " by " + sets,
            new HashAggregate(
                keys.asList(), sets.stream().map(ImmutableBitSet::asList).toList(), specs),
            true,
            filterColumns,
            rows -> keys.isEmpty() ? 1 : rows * GROUPS_PER_ROW);
    boolean readsNothing =
        keys.isEmpty()
            && specs.stream().allMatch(it -> it.arguments().isEmpty() && it.filter() < 0);
    RelNode read =
        readsNothing
            ? project(input, List.of(input.getCluster().getRexBuilder().makeLiteral(true)))
            : input;
    return Optional.of(new OperatorNode(input.getCluster(), description, type, List.of(read)));
  }

  /**
   * Computes the input once for the whole statement: all nodes with the same {@code owner} give the
   * rows of whichever runs first.
   */
  static RelNode shared(RelNode input, Object owner) {
    RowOperation once =
        (context, inputs) ->
            context
                .cached(owner, /* isStable= */ true, () -> ImmutableList.copyOf(inputs.get(0)))
                .iterator();
    return new OperatorNode(
        input.getCluster(),
        Description.of("shared", String.valueOf(input.getId()), once),
        input.getRowType(),
        List.of(input));
  }

  static RelNode sort(Sort sort) {
    List<SortKey> keys = SortKey.of(sort.getCollation());
    boolean isLimited = sort.offset != null || sort.fetch != null;
    long limit = sort.fetch instanceof RexLiteral given ? count(given) : Long.MAX_VALUE;
    Description description =
        new Description(
            "sort",
            keys
                + (sort.offset == null ? "" : " offset " + sort.offset)
                + (sort.fetch == null ? "" : " limit " + sort.fetch),
            new SortAndLimit(keys, count(sort.offset, 0), count(sort.fetch, Long.MAX_VALUE)),
            !keys.isEmpty(),
            isLimited ? Map.of() : same(sort.getRowType().getFieldCount()),
            rows -> Math.min(rows, (double) limit));
    return new OperatorNode(
        sort.getCluster(), description, sort.getRowType(), List.of(sort.getInput()));
  }

  /**
   * The rows of VALUES as data. Calcite would write each value into one Java method, whose size is
   * limited.
   */
  static RelNode values(Values values) {
    boolean isPlain =
        values.getRowType().getFieldList().stream()
            .map(RelDataTypeField::getType)
            .allMatch(OperatorNodes::isPlain);
    if (!isPlain) {
      return values;
    }
    List<Object[]> rows = new ArrayList<>();
    for (List<RexLiteral> tuple : values.getTuples()) {
      Object[] row = new Object[tuple.size()];
      for (int i = 0; i < row.length; i++) {
        if (!tuple.get(i).isNull()) {
          RelDataType type = values.getRowType().getFieldList().get(i).getType();
          row[i] = ExpressionBuilder.value(tuple.get(i), type);
        }
      }
      rows.add(row);
    }
    Description description =
        new Description(
            "values",
            values.getTuples().toString(),
            (context, inputs) -> rows.iterator(),
            false,
            Map.of(),
            none -> rows.size());
    return new OperatorNode(values.getCluster(), description, values.getRowType(), List.of());
  }

  /** Passes on the rows of a finished plan, in the form in which a {@link Subplan} reads them. */
  static RelNode asArrays(RelNode input) {
    return passing(input, input.getRowType());
  }

  /** The rows of a finished plan, unchanged, as rows of this type. */
  static RelNode retyped(RelNode input, RelDataType type) {
    return RelOptUtil.getFieldTypeList(input.getRowType()).equals(RelOptUtil.getFieldTypeList(type))
        ? input
        : passing(input, type);
  }

  private static RelNode passing(RelNode input, RelDataType type) {
    Description description =
        Description.of(
            "rows",
            "as " + RelOptUtil.getFieldTypeList(type),
            (context, inputs) -> inputs.get(0).iterator());
    return new EnumerableOperator(
        input.getCluster(), input.getTraitSet(), description, type, List.of(input));
  }

  private static boolean isPlain(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN,
          TINYINT,
          SMALLINT,
          INTEGER,
          BIGINT,
          DECIMAL,
          DOUBLE,
          CHAR,
          VARCHAR,
          DATE,
          TIME,
          TIMESTAMP,
          NULL ->
          true;
      default -> SqlTypeUtil.isInterval(type);
    };
  }

  private static ToLongFunction<RunContext> count(@Nullable RexNode given, long usual) {
    if (given instanceof RexDynamicParam parameter) {
      return context ->
          context.get(parameter.getName()) instanceof Number number ? number.longValue() : usual;
    }
    long count = given == null ? usual : count((RexLiteral) given);
    return context -> count;
  }

  private static long count(RexLiteral given) {
    return SqlValues.decimal(Objects.requireNonNull(given.getValue()))
        .min(BigDecimal.valueOf(Long.MAX_VALUE))
        .longValue();
  }

  private static Map<Integer, Integer> same(int columns) {
    return IntStream.range(0, columns).boxed().collect(Collectors.toMap(it -> it, it -> it));
  }
}
