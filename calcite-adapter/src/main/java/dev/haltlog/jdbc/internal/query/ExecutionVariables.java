package dev.haltlog.jdbc.internal.query;

import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.jdbc.internal.schema.FilteredScan;
import dev.haltlog.jdbc.internal.schema.PlannedTables;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.rel.type.TimeFrames;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/**
 * The variables that generated code reads in one execution of a plan: the parameters, the snapshot
 * of the tables, the clock and the cancel flag.
 */
final class ExecutionVariables implements DataContext {
  private final CalcitePrepare.CalciteSignature<Object> plan;
  private final Map<String, @Nullable Object> variables;

  ExecutionVariables(
      CalcitePrepare.CalciteSignature<Object> plan,
      List<@Nullable Object> parameters,
      PlannedTables.ExecutionSnapshot tables,
      CancellationToken cancellation) {
    this.plan = plan;
    this.variables = new HashMap<>(plan.internalParameters);
    for (int index = 0; index < parameters.size(); index++) {
      variables.put("?" + index, parameters.get(index));
    }
    variables.put(PlannedTables.SNAPSHOT, tables);
    variables.put(FilteredScan.POLL, (Runnable) cancellation::poll);
    long now = System.currentTimeMillis();
    TimeZone zone = TimeZone.getDefault();
    put(Variable.CANCEL_FLAG, cancellation.flag());
    put(Variable.UTC_TIMESTAMP, now);
    for (Variable local :
        List.of(Variable.CURRENT_TIMESTAMP, Variable.LOCAL_TIMESTAMP, Variable.SYS_TIMESTAMP)) {
      put(local, now + zone.getOffset(now));
    }
    put(Variable.TIME_ZONE, zone);
    put(Variable.TIME_FRAME_SET, TimeFrames.CORE);
    put(Variable.LOCALE, Locale.ROOT);
    put(Variable.USER, "");
    put(Variable.SYSTEM_USER, "");
  }

  @Override
  public @Nullable SchemaPlus getRootSchema() {
    return plan.rootSchema == null ? null : plan.rootSchema.plus();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return new TypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return Linq4j.DEFAULT_PROVIDER;
  }

  @Override
  public @Nullable Object get(String name) {
    return variables.get(name);
  }

  private void put(Variable variable, Object value) {
    variables.put(variable.camelName, value);
  }
}
