package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.schema.ModelSchema;
import dev.haltlog.jdbc.internal.schema.Shapes;
import dev.haltlog.jdbc.internal.schema.Source;
import dev.haltlog.jdbc.internal.schema.SqlColumn;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.jdbc.CalcitePrepare.CalciteSignature;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * A query, or the part of a change that reads. It is planned when it first runs, since that
 * evaluates its tables, and again when its parameters or its tables have other types.
 */
final class Query {
  /** The schema whose tables end with {@link SqlColumn#ROW}. */
  static final String WITH_ROWS = "$rows";

  private static final int MAX_PLANS = 32;

  private record Plan(CalciteSignature<Object> signature, Shapes shapes) {}

  private final SqlText text;
  private final UnaryOperator<SqlNode> part;
  private final Map<List<Parameters.Type>, Plan> plans = new ConcurrentHashMap<>();

  /** {@code part} makes the query from the statement's tree. */
  Query(SqlText text, UnaryOperator<SqlNode> part) {
    this.text = text;
    this.part = part;
  }

  /** The columns, for parameters of which none is bound. */
  Meta.Signature describe(Source source) throws SQLException {
    return plan(List.of(), source, Control::checkNotInterrupted).signature;
  }

  Answer run(List<@Nullable Object> bound, Source source, Control control) throws SQLException {
    List<@Nullable Object> values = text.parameters().values(bound);
    List<Parameters.Type> types = text.parameters().types(values);
    for (Plan plan = plans.get(types); ; plan = plan(types, source, control::poll)) {
      Optional<Shapes.Pinned> tables = plan == null ? Optional.empty() : plan.shapes.pin(source);
      if (plan != null && tables.isPresent()) {
        if (plans.size() == MAX_PLANS) {
          plans.clear();
        }
        plans.put(types, plan);
        RunContext context =
            new RunContext(
                new Execution(plan.signature, values, tables.get(), control), control::poll);
        return new Answer(
            plan.signature,
            control.timed(plan.signature.enumerable(context).enumerator()),
            control);
      }
      control.poll();
    }
  }

  private Plan plan(List<Parameters.Type> types, Source source, Runnable poll) throws SQLException {
    Shapes shapes = new Shapes(source);
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    text.store()
        .schemas()
        .keySet()
        .forEach(it -> root.add(it, ModelSchema.planned(text.store(), it, shapes)));
    root.add(WITH_ROWS, ModelSchema.withRows(text.store(), shapes));
    try {
      return new Plan(
          Compiler.compile(
              text.sql(),
              tree -> part.apply(text.parameters().typed(tree, types)),
              root,
              text.schema(),
              poll),
          shapes);
    } catch (RuntimeException | AssertionError | ExceptionInInitializerError e) {
      throw Failures.ofPlanning(e, text, shapes);
    }
  }
}
