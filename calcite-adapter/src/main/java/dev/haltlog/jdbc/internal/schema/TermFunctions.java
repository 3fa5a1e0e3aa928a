package dev.haltlog.jdbc.internal.schema;

import com.google.common.collect.ImmutableMultimap;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.schema.ScalarFunction;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The SQL functions over terms, which generated code calls. They take a term in the language's
 * syntax; any other text counts as a string. They return a string without its quotes, and {@code
 * #null} as NULL.
 */
public final class TermFunctions {
  static final ImmutableMultimap<String, Function> ALL =
      ImmutableMultimap.of(
          "term_name", method("name"),
          "term_arity", method("arity"),
          "term_arg", method("argument"),
          "list_length", method("length"),
          "list_items", new TextArray(method("items")));

  private TermFunctions() {}

  public static Set<String> names() {
    return ALL.keySet();
  }

  /** A term without a function symbol is its own name. */
  public static @Nullable String name(@Nullable String term) {
    if (term == null) {
      return null;
    }
    Value value = read(term);
    return value.kind() == Value.Kind.COMPOUND
        ? value.name()
        : value.kind() == Value.Kind.TEXT ? value.asText() : term;
  }

  public static @Nullable Integer arity(@Nullable String term) {
    return term == null ? null : read(term).arguments().size();
  }

  /**
   * The argument at an index from 1, or NULL if there is none. The index is an Object because
   * Calcite would not convert a BIGINT to an int.
   */
  public static @Nullable String argument(@Nullable String term, @Nullable Object index) {
    if (term == null || index == null) {
      return null;
    }
    List<Value> arguments = read(term).arguments();
    long place = new BigDecimal(index.toString()).longValueExact();
    return place < 1 || place > arguments.size() ? null : shown(arguments.get((int) place - 1));
  }

  /** NULL for what is no list. */
  public static @Nullable Integer length(@Nullable String term) {
    Value list = term == null ? Value.of(null) : read(term);
    return list.isList() ? list.asList().size() : null;
  }

  /** No items for what is no list, so that UNNEST passes over it. */
  public static List<@Nullable String> items(@Nullable String term) {
    Value list = term == null ? Value.of(null) : read(term);
    List<@Nullable String> items = new ArrayList<>();
    if (list.isList()) {
      list.asList().forEach(item -> items.add(shown(item)));
    }
    return items;
  }

  static Value read(String text) {
    try {
      return Value.parse(text);
    } catch (ProgramException noTerm) {
      return Value.of(text);
    }
  }

  private static @Nullable String shown(Value value) {
    return value.kind() == Value.Kind.NULL ? null : value.asText();
  }

  private static ScalarFunctionImpl method(String name) {
    return (ScalarFunctionImpl)
        Objects.requireNonNull(ScalarFunctionImpl.create(TermFunctions.class, name));
  }

  /** A Java list alone would be an array of ANY. */
  private record TextArray(ScalarFunctionImpl method)
      implements ScalarFunction, ImplementableFunction {
    @Override
    public RelDataType getReturnType(RelDataTypeFactory types) {
      return types.createArrayType(
          types.createTypeWithNullability(types.createSqlType(SqlTypeName.VARCHAR), true), -1);
    }

    @Override
    public List<FunctionParameter> getParameters() {
      return method.getParameters();
    }

    @Override
    public CallImplementor getImplementor() {
      return method.getImplementor();
    }
  }
}
