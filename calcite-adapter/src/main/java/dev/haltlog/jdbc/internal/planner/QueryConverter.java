package dev.haltlog.jdbc.internal.planner;

import com.google.common.collect.ImmutableList;
import dev.haltlog.jdbc.internal.dialect.DialectValidator;
import dev.haltlog.jdbc.internal.dialect.HaltlogDialect;
import dev.haltlog.jdbc.internal.dialect.RecursiveTypes;
import dev.haltlog.jdbc.internal.dialect.WideningCast;
import dev.haltlog.jdbc.internal.dialect.WindowCall;
import dev.haltlog.jdbc.internal.operator.RecursiveUnion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.ViewExpanders;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns a validated query into relational algebra. Subqueries, recursion and grouping become
 * Haltlog's own operators at once, since Calcite's rewrites of them change the answer around NULLs
 * and empty inputs.
 */
final class QueryConverter extends SqlToRelConverter {
  /** A subquery that is being converted, and the values of the query around it that it reads. */
  private record Enclosing(Blackboard outer, Map<RexNode, RexDynamicParam> parameters) {}

  /** A recursive query that is being converted, and how often it has been referred to. */
  private static final class OpenRecursion {
    final String workTable;
    int references;

    OpenRecursion(String workTable) {
      this.workTable = workTable;
    }
  }

  private final DialectValidator sqlValidator;
  private final ExpressionBuilder builder;
  private final RecursiveTypes recursiveTypes;
  private final Subplans subplans;
  private final Runnable poll;
  private final IdentityHashMap<SqlNode, RelNode> converted = new IdentityHashMap<>();

  /**
   * The queries whose GROUP BY has been converted, so that their further expressions read groups
   * and not rows.
   */
  private final Set<Blackboard> grouped = new HashSet<>();

  /** The queries of the statement's own WITH, which read no outer value. */
  private final Set<SqlNode> outermostItems = new HashSet<>();

  private final Deque<Enclosing> enclosing = new ArrayDeque<>();
  private final IdentityHashMap<SqlWithItem, OpenRecursion> recursions = new IdentityHashMap<>();

  QueryConverter(
      DialectValidator validator,
      Prepare.CatalogReader catalog,
      RelOptCluster cluster,
      RecursiveTypes recursiveTypes,
      Subplans subplans,
      Runnable poll) {
    super(
        ViewExpanders.simpleContext(cluster),
        validator,
        catalog,
        cluster,
        StandardConvertletTable.INSTANCE,
        config()
            .withExpand(false)
            .withTrimUnusedFields(true)
            .withInSubQueryThreshold(Integer.MAX_VALUE)
            .withRemoveSortInSubQuery(false)
            .addRelBuilderConfigTransform(
                it -> it.withSimplify(false).withSimplifyValues(false).withBloat(-1)));
    this.sqlValidator = validator;
    this.builder = (ExpressionBuilder) cluster.getRexBuilder();
    this.recursiveTypes = recursiveTypes;
    this.subplans = subplans;
    this.poll = poll;
  }

  RelNode convertStatement(SqlNode query) {
    if (query instanceof SqlWith with) {
      outermostItems.addAll(with.withList);
    }
    return convertWhole(query);
  }

  /**
   * Converts a statement or a subquery. Calcite's {@code convertQuery} ends with a step that nested
   * JSON functions need, so the converted rows are passed through it under a placeholder.
   */
  private RelNode convertWhole(SqlNode query) {
    RelNode rows = convert(query);
    SqlNode placeholder = SqlStdOperatorTable.VALUES.createCall(query.getParserPosition());
    converted.put(placeholder, rows);
    sqlValidator.setValidatedNodeType(placeholder, rows.getRowType());
    return convertQuery(placeholder, false, false).rel;
  }

  /** The query's rows, with no column but those that it selects. */
  private RelNode convert(SqlNode query) {
    return convertQueryRecursive(query, false, null).project();
  }

  @Override
  protected RelRoot convertQueryRecursive(
      SqlNode query, boolean top, @Nullable RelDataType target) {
    poll.run();
    RelNode ready = converted.remove(query);
    if (ready != null) {
      return RelRoot.of(ready, SqlKind.SELECT);
    }
    return query instanceof SqlWith with
        ? convertQueryRecursive(with.body, top, target)
        : super.convertQueryRecursive(query, top, target);
  }

  @Override
  protected void convertFrom(
      Blackboard blackboard, @Nullable SqlNode from, @Nullable List<String> fieldNames) {
    if (from instanceof SqlWithItemTableRef self) {
      OpenRecursion recursion = recursions.get(self.getWithItem());
      if (recursion == null) {
        throw HaltlogDialect.error(
            self.getWithItem().name,
            "a recursive query must be a UNION whose first part does not refer to it");
      }
      recursion.references++;
      OperatorNode.Description scan =
          OperatorNode.Description.of(
              "workTable", recursion.workTable, new RecursiveUnion.WorkTable(recursion.workTable));
      blackboard.setRoot(
          new OperatorNode(
              cluster, scan, recursiveTypes.of(self.getWithItem()).orElseThrow(), List.of()),
          true);
    } else if (from instanceof SqlWithItem item) {
      blackboard.setRoot(withItem(item), true);
    } else if (from instanceof SqlJoin join && sqlValidator.chainedCondition(join).isPresent()) {
      // Validation is over, so the merged columns stay what they are.
      join.setOperand(1, SqlLiteral.createBoolean(false, join.getParserPosition()));
      join.setOperand(4, JoinConditionType.ON.symbol(join.getParserPosition()));
      join.setOperand(5, sqlValidator.chainedCondition(join).get());
      super.convertFrom(blackboard, join, fieldNames);
    } else if (from instanceof SqlWith) {
      blackboard.setRoot(convert(from), true);
    } else {
      super.convertFrom(blackboard, from, fieldNames);
    }
  }

  @Override
  protected RelNode convertSetOp(SqlCall call) {
    List<RelNode> inputs = call.getOperandList().stream().map(this::convert).toList();
    return OperatorNodes.setOperation(
        call.getKind(), ((SqlSetOperator) call.getOperator()).isAll(), inputs);
  }

  @Override
  protected RelNode createAggregate(
      Blackboard blackboard,
      ImmutableBitSet keys,
      ImmutableList<ImmutableBitSet> sets,
      List<AggregateCall> calls) {
    grouped.add(blackboard);
    if (blackboard.root instanceof Project input && !enclosing.isEmpty()) {
      for (AggregateCall call : calls) {
        List<RexNode> arguments = call.getArgList().stream().map(input.getProjects()::get).toList();
        if (arguments.stream().anyMatch(subplans::readsOuterValue)
            && RelOptUtil.InputFinder.bits(arguments, null).isEmpty()) {
          // The standard makes it an aggregate of the outer query.
          throw HaltlogDialect.error(
              SqlLiteral.createNull(call.getParserPosition()),
              "an aggregate in a subquery must read a column of the subquery's own tables");
        }
      }
    }
    return OperatorNodes.aggregate(Objects.requireNonNull(blackboard.root), keys, sets, calls)
        .orElseGet(() -> super.createAggregate(blackboard, keys, sets, calls));
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard blackboard) {
    if (node instanceof SqlIdentifier name) {
      if (grouped.contains(blackboard) && isOwnColumn(name, blackboard.scope)) {
        throw HaltlogDialect.error(name, "Expression '" + name + "' is not being grouped");
      }
      return outerValue(name, blackboard);
    }
    if (!(node instanceof SqlCall call)) {
      return null;
    }
    if (call.getOperator() instanceof WideningCast) {
      return builder.as(
          sqlValidator.deriveType(blackboard.scope, call),
          blackboard.convertExpression(call.operand(0)));
    }
    if (call.getOperator() instanceof WindowCall) {
      RelDataType type = sqlValidator.deriveType(blackboard.scope, call);
      return builder.makeCall(
          type,
          call.getOperator(),
          call.getOperandList().stream().map(blackboard::convertExpression).toList());
    }
    return switch (call.getKind()) {
      case IN, NOT_IN, SOME, ALL ->
          call.operand(1).isA(SqlKind.QUERY) ? subquery(call, call.operand(1), blackboard) : null;
      case OVERLAPS ->
          call.getOperandList().stream().allMatch(it -> it.getKind() == SqlKind.ROW)
              ? Overlaps.of(
                  call.getOperandList().stream()
                      .flatMap(it -> ((SqlCall) it).getOperandList().stream())
                      .map(blackboard::convertExpression)
                      .toList(),
                  builder)
              : null;
      case EXISTS,
          UNIQUE,
          SCALAR_QUERY,
          ARRAY_QUERY_CONSTRUCTOR,
          MULTISET_QUERY_CONSTRUCTOR,
          MAP_QUERY_CONSTRUCTOR ->
          subquery(call, call.operand(0), blackboard);
      default -> null;
    };
  }

  /** The parameter that stands for the name, if it is a column of a query around this subquery. */
  private @Nullable RexNode outerValue(SqlIdentifier name, Blackboard blackboard) {
    Enclosing subquery = enclosing.peek();
    if (subquery == null || name.isStar() || sqlValidator.makeNullaryCall(name) != null) {
      return null;
    }
    SqlQualified column = blackboard.scope.fullyQualify(name);
    SqlValidatorNamespace table = table(column, blackboard.scope);
    if (table == null || !table.equals(table(column, subquery.outer.scope))) {
      return null;
    }
    enclosing.pop();
    RexNode value = subquery.outer.convertExpression(column.identifier);
    enclosing.push(subquery);
    return subquery.parameters.computeIfAbsent(value, it -> subplans.newParameter(it.getType()));
  }

  private boolean isOwnColumn(SqlIdentifier name, SqlValidatorScope scope) {
    return scope.getNode() instanceof SqlSelect select
        && sqlValidator.makeNullaryCall(name) == null
        && Objects.requireNonNull(sqlValidator.getRawSelectScope(select))
            .getChildren()
            .contains(table(scope.fullyQualify(name), scope));
  }

  private @Nullable SqlValidatorNamespace table(SqlQualified column, SqlValidatorScope scope) {
    SqlValidatorScope.ResolvedImpl found = new SqlValidatorScope.ResolvedImpl();
    scope.resolve(column.prefix(), sqlValidator.getCatalogReader().nameMatcher(), false, found);
    return found.count() == 1 ? found.only().namespace : null;
  }

  private RexNode subquery(SqlCall call, SqlNode query, Blackboard blackboard) {
    Enclosing context = new Enclosing(blackboard, new LinkedHashMap<>());
    int references = recursiveReferences();
    enclosing.push(context);
    RelNode body = convertWhole(query);
    enclosing.pop();
    boolean isStable = references == recursiveReferences();
    List<RexNode> compared = new ArrayList<>();
    if (call.operandCount() == 2) {
      SqlNode left = call.operand(0);
      (left.getKind() == SqlKind.ROW ? ((SqlCall) left).getOperandList() : List.of(left))
          .forEach(it -> compared.add(blackboard.convertExpression(it)));
    }
    return new SubqueryCalls(builder, sqlValidator, subplans)
        .of(call, body, compared, context.parameters, isStable);
  }

  /**
   * Converts a reference to a WITH query. Each reference gets its own plan, so if the query calls
   * RAND, they must share one result.
   */
  private RelNode withItem(SqlWithItem item) {
    RelNode rows = recursiveTypes.of(item).isPresent() ? recursion(item) : convert(item.query);
    return outermostItems.contains(item) && HaltlogDialect.callsRandom(item.query)
        ? OperatorNodes.shared(rows, item)
        : rows;
  }

  private int recursiveReferences() {
    return recursions.values().stream().mapToInt(it -> it.references).sum();
  }

  private RelNode recursion(SqlWithItem item) {
    RelDataType type = recursiveTypes.of(item).orElseThrow();
    SqlNode query = item.query;
    while (query instanceof SqlWith with) {
      query = with.body;
    }
    if (query.getKind() != SqlKind.UNION) {
      throw HaltlogDialect.error(
          item.name, "a recursive query must be a UNION, with no ORDER BY or LIMIT of its own");
    }
    boolean keepsDuplicates = ((SqlSetOperator) ((SqlCall) query).getOperator()).isAll();
    OpenRecursion open = new OpenRecursion(subplans.newWorkTable());
    recursions.put(item, open);
    List<RelNode> firstParts = new ArrayList<>();
    List<RelNode> steps = new ArrayList<>();
    boolean isLinear = true;
    for (SqlNode part : parts(query, ((SqlCall) query).getOperator())) {
      int before = open.references;
      RelNode rows = OperatorNodes.cast(convert(part), type);
      (open.references == before ? firstParts : steps).add(rows);
      isLinear &= open.references <= before + 1;
      if (open.references > before && (firstParts.isEmpty() || part.getKind() == SqlKind.UNION)) {
        throw HaltlogDialect.error(
            item.name,
            "a recursive query must start with a part that does not refer to it, and join the"
                + " others all by UNION or all by UNION ALL");
      }
    }
    recursions.remove(item);
    if (!isLinear && keepsDuplicates) {
      throw HaltlogDialect.error(
          item.name, "a recursive part that refers to its query twice needs UNION, not UNION ALL");
    }
    return steps.isEmpty()
        ? OperatorNodes.setOperation(SqlKind.UNION, keepsDuplicates, firstParts)
        : OperatorNodes.recursion(
            firstParts,
            steps,
            type,
            new OperatorNodes.UnplannedRecursion(open.workTable, keepsDuplicates, isLinear));
  }

  private static List<SqlNode> parts(SqlNode query, SqlOperator union) {
    return query instanceof SqlCall call && call.getOperator().equals(union)
        ? call.getOperandList().stream().flatMap(it -> parts(it, union).stream()).toList()
        : List.of(query);
  }
}
