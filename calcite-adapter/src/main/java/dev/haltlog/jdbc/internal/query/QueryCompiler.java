package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.dialect.DialectValidator;
import dev.haltlog.jdbc.internal.dialect.HaltlogDialect;
import dev.haltlog.jdbc.internal.dialect.RecursiveTypes;
import dev.haltlog.jdbc.internal.dialect.StatementParser;
import dev.haltlog.jdbc.internal.dialect.StatementRewriter;
import dev.haltlog.jdbc.internal.planner.ExpressionBuilder;
import dev.haltlog.jdbc.internal.planner.Optimizer;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionConfigImpl;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCostFactory;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.tools.RelRunner;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the text of one query to executable code: it parses, rewrites, validates and optimises,
 * and Calcite generates the code. An instance makes one plan. It reads no Calcite model file and no
 * system property, since those belong to the host application.
 */
final class QueryCompiler extends CalcitePrepareImpl {
  private static final CalciteConnectionConfig CONFIG = new ConnectionConfig();

  private static final class ConnectionConfig extends CalciteConnectionConfigImpl {
    ConnectionConfig() {
      super(new Properties());
      properties.setProperty("caseSensitive", "false");
      properties.setProperty("materializationsEnabled", "false");
    }

    @Override
    public SqlConformance conformance() {
      return HaltlogDialect.CONFORMANCE;
    }
  }

  private final String sql;
  private final UnaryOperator<SqlNode> rewrite;
  private final Runnable poll;
  private final TypeFactory types = new TypeFactory();
  private final ExpressionBuilder expressions = new ExpressionBuilder(types);
  private final RecursiveTypes recursiveTypes = new RecursiveTypes();

  private final RelOptCluster cluster;
  private @Nullable SqlNode statement;

  private QueryCompiler(String sql, UnaryOperator<SqlNode> rewrite, Runnable poll) {
    this.sql = sql;
    this.rewrite = rewrite;
    this.poll = poll;
    this.cluster = Optimizer.newCluster(expressions, poll);
  }

  /**
   * Plans the query that {@code rewrite} makes from the statement's tree. Errors keep their lines
   * and columns in {@code sql}.
   *
   * @param poll throws if the statement must stop
   */
  static CalciteSignature<Object> compile(
      String sql,
      UnaryOperator<SqlNode> rewrite,
      CalciteSchema root,
      String schema,
      Runnable poll) {
    QueryCompiler compiler = new QueryCompiler(sql, rewrite, poll);
    PrepareContext context = new PrepareContext(root, schema, compiler.types);
    Dummy.push(context);
    try {
      // The space keeps Calcite from answering "select 1" by a plan of its own.
      CalciteSignature<Object> plan =
          compiler.prepareSql(context, CalcitePrepare.Query.of(sql + " "), Object[].class, -1);
      plan.internalParameters.put(RunContext.ROUTINES, compiler.expressions.routines());
      return plan;
    } finally {
      Dummy.pop(context);
    }
  }

  /**
   * Calcite insists on parsing the text itself, so it gets a parser that returns the tree which
   * {@link Preparation} has validated.
   */
  @Override
  protected SqlParser.Config parserConfig() {
    return SqlParser.config()
        .withParserFactory(
            text ->
                new SqlParserImpl(text) {
                  @Override
                  public SqlNode parseSqlStmtEof() {
                    return Objects.requireNonNull(statement);
                  }
                });
  }

  @Override
  protected RelOptPlanner createPlanner(
      CalcitePrepare.Context context,
      org.apache.calcite.plan.@Nullable Context external,
      @Nullable RelOptCostFactory costs) {
    return cluster.getPlanner();
  }

  @Override
  protected CalcitePreparingStmt getPreparingStmt(
      CalcitePrepare.Context context,
      Type elementType,
      CalciteCatalogReader catalog,
      RelOptPlanner planner) {
    return new Preparation(context, catalog);
  }

  /** Validates the statement at once, since Calcite takes the result's columns from its tree. */
  private final class Preparation extends CalcitePreparingStmt {
    private final DialectValidator validator;
    private SqlNode query;

    Preparation(CalcitePrepare.Context context, CalciteCatalogReader catalog) {
      super(
          QueryCompiler.this,
          context,
          catalog,
          types,
          context.getRootSchema(),
          EnumerableRel.Prefer.ARRAY,
          QueryCompiler.this.cluster,
          EnumerableConvention.INSTANCE,
          StandardConvertletTable.INSTANCE);
      DialectValidator latest;
      do {
        latest = new DialectValidator(catalog, types, recursiveTypes, poll);
        SqlNode tree = StatementRewriter.rewritten(rewrite.apply(parsed()));
        query =
            latest.validate(tree instanceof SqlExplain explain ? explain.getExplicandum() : tree);
        statement = tree instanceof SqlExplain ? tree : query;
      } while (recursiveTypes.widen(latest));
      this.validator = latest;
    }

    @Override
    protected SqlValidator createSqlValidator(
        CatalogReader catalog, UnaryOperator<SqlValidator.Config> change) {
      return validator;
    }

    @Override
    public PreparedResult prepareSql(
        SqlNode tree,
        SqlNode original,
        Class<?> contextClass,
        SqlValidator given,
        boolean needsValidation) {
      fieldOrigins = validator.getFieldOrigins(query);
      RelDataType parameters = validator.getParameterRowType(query);
      parameterRowType = parameters;
      Optimizer optimizer =
          new Optimizer(validator, catalogReader, QueryCompiler.this.cluster, recursiveTypes, poll);
      RelNode logical = optimizer.convert(query);
      RelDataType columns =
          types.createStructType(
              RelOptUtil.getFieldTypeList(logical.getRowType()),
              validator.getValidatedNodeType(query).getFieldNames());
      validator.setValidatedNodeType(query, columns);
      if (!(tree instanceof SqlExplain explain)) {
        return implement(RelRoot.of(optimizer.optimize(logical), SqlKind.SELECT));
      }
      RelRoot shown =
          switch (explain.getDepth()) {
            case TYPE -> null;
            case LOGICAL -> RelRoot.of(logical, SqlKind.SELECT);
            case PHYSICAL ->
                RelRoot.of(optimizer.withSubplans(optimizer.optimize(logical)), SqlKind.SELECT);
          };
      return createPreparedExplanation(
          shown == null ? columns : null,
          parameters,
          shown,
          explain.getFormat(),
          explain.getDetailLevel());
    }
  }

  private SqlNode parsed() {
    try {
      return StatementParser.parse(sql).get(0);
    } catch (SqlParseException e) {
      throw new IllegalStateException("the statement has been parsed before", e);
    }
  }

  private record PrepareContext(CalciteSchema root, String schema, JavaTypeFactory types)
      implements CalcitePrepare.Context {
    @Override
    public JavaTypeFactory getTypeFactory() {
      return types;
    }

    @Override
    public CalciteSchema getRootSchema() {
      return root;
    }

    @Override
    public CalciteSchema getMutableRootSchema() {
      return root;
    }

    @Override
    public List<String> getDefaultSchemaPath() {
      return List.of(schema);
    }

    @Override
    public CalciteConnectionConfig config() {
      return CONFIG;
    }

    @Override
    public SparkHandler spark() {
      return Dummy.getSparkHandler(false);
    }

    @Override
    public DataContext getDataContext() {
      return DataContexts.EMPTY;
    }

    @Override
    public @Nullable List<String> getObjectPath() {
      return null;
    }

    @Override
    public RelRunner getRelRunner() {
      throw new UnsupportedOperationException("only DDL runs plans while it is prepared");
    }
  }
}
