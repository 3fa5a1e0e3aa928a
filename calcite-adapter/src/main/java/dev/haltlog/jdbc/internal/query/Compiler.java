package dev.haltlog.jdbc.internal.query;

import java.util.List;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionConfigImpl;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptCostFactory;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.tools.RelRunner;
import org.jspecify.annotations.Nullable;

/** Makes one plan, over a schema of its own, with no model file and no system property. */
final class Compiler extends CalcitePrepareImpl {
  private static final CalciteConnectionConfig CONFIG = new Settings();

  /** Lenient SQL with PostgreSQL's functions, in which an overflow is an error. */
  private static final class Settings extends CalciteConnectionConfigImpl {
    private static final SqlConformance CHECKED =
        new SqlDelegatingConformance(SqlConformanceEnum.LENIENT) {
          @Override
          public boolean checkedArithmetic() {
            return true;
          }
        };

    Settings() {
      super(new Properties());
      properties.setProperty("caseSensitive", "false");
      properties.setProperty("unquotedCasing", "UNCHANGED");
      properties.setProperty("materializationsEnabled", "false");
      properties.setProperty("fun", "standard,postgresql");
    }

    @Override
    public SqlConformance conformance() {
      return CHECKED;
    }
  }

  private final UnaryOperator<SqlNode> rewrite;

  private Compiler(UnaryOperator<SqlNode> rewrite) {
    this.rewrite = rewrite;
  }

  /** The statements in a text. */
  static SqlNodeList parse(String sql) throws SqlParseException {
    return SqlParser.create(
            sql,
            SqlParser.config()
                .withUnquotedCasing(CONFIG.unquotedCasing())
                .withConformance(CONFIG.conformance()))
        .parseStmtList();
  }

  /**
   * Plans what {@code rewrite} makes of the statement's tree, whose places stay those of the text.
   */
  static CalciteSignature<Object> compile(
      String sql, UnaryOperator<SqlNode> rewrite, CalciteSchema root, String schema) {
    Surroundings context = new Surroundings(root, schema, new TypeFactory());
    Dummy.push(context);
    try {
      return new Compiler(rewrite)
          .prepareSql(context, CalcitePrepare.Query.of(sql), Object[].class, -1);
    } finally {
      Dummy.pop(context);
    }
  }

  @Override
  protected SqlParser.Config parserConfig() {
    return SqlParser.config()
        .withParserFactory(
            text ->
                new SqlParserImpl(text) {
                  @Override
                  public SqlNode parseSqlStmtEof() throws Exception {
                    return Widening.in(rewrite.apply(parseSqlStmtList().get(0)));
                  }
                });
  }

  @Override
  protected SqlRexConvertletTable createConvertletTable() {
    return new Decimals();
  }

  /** The tables are unsorted, so a merge join would always lose to a hash join. */
  @Override
  protected RelOptPlanner createPlanner(
      CalcitePrepare.Context context,
      org.apache.calcite.plan.@Nullable Context external,
      @Nullable RelOptCostFactory costs) {
    RelOptPlanner planner = super.createPlanner(context, external, costs);
    planner.removeRule(EnumerableRules.ENUMERABLE_MERGE_JOIN_RULE);
    return planner;
  }

  private record Surroundings(CalciteSchema root, String schema, JavaTypeFactory types)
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
