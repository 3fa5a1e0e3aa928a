package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.function.Casts;
import dev.haltlog.jdbc.internal.function.LikePattern;
import dev.haltlog.jdbc.internal.function.RegularExpressions;
import dev.haltlog.jdbc.internal.function.TextFunctions;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The part of {@link FunctionBinding} that deals with text and patterns. */
final class TextBinding {
  private static final int MAX_COMPILED_PATTERNS = 1000;

  private final RexCall call;
  private final ExpressionBuilder builder;

  private TextBinding(RexCall call, ExpressionBuilder builder) {
    this.call = call;
    this.builder = builder;
  }

  /** The call's replacement, or null if this class has none for it. */
  static @Nullable RexNode bound(RexCall call, ExpressionBuilder builder) {
    return call.getOperands().isEmpty() ? null : new TextBinding(call, builder).bound();
  }

  private @Nullable RexNode bound() {
    String name = call.getOperator().getName();
    int count = call.getOperands().size();
    if (SqlTypeUtil.isBinary(call.getOperands().get(0).getType())) {
      return Set.of("SUBSTRING", "OVERLAY", "LEFT", "RIGHT", "LPAD", "RPAD").contains(name)
          ? withIntegers()
          : null;
    }
    return switch (name) {
      case "CHAR_LENGTH", "CHARACTER_LENGTH", "LENGTH" ->
          routine("t", it -> TextFunctions.length(text(it, 0)));
      case "SUBSTRING", "SUBSTR" ->
          routine(
              "tnn",
              it ->
                  count == 2
                      ? TextFunctions.from(text(it, 0), number(it, 1))
                      : TextFunctions.substring(text(it, 0), number(it, 1), number(it, 2)));
      case "LEFT" -> routine("tn", it -> TextFunctions.left(text(it, 0), number(it, 1)));
      case "RIGHT" -> routine("tn", it -> TextFunctions.right(text(it, 0), number(it, 1)));
      case "OVERLAY" ->
          routine(
              "ttnn",
              it ->
                  TextFunctions.overlay(
                      text(it, 0),
                      text(it, 1),
                      number(it, 2),
                      count == 4 ? number(it, 3) : TextFunctions.length(text(it, 1))));
      case "POSITION" ->
          count > 2
              ? withIntegers()
              : routine("tt", it -> TextFunctions.position(text(it, 0), text(it, 1)));
      case "LPAD", "RPAD" ->
          routine(
              "tnt",
              it ->
                  TextFunctions.pad(
                      text(it, 0),
                      number(it, 1),
                      count == 3 ? text(it, 2) : " ",
                      name.equals("LPAD")));
      case "REPEAT" -> routine("tn", it -> TextFunctions.repeat(text(it, 0), number(it, 1)));
      case "CHR" -> routine("n", it -> TextFunctions.character(number(it, 0)));
      case "ASCII" -> routine("t", it -> text(it, 0).isEmpty() ? 0 : text(it, 0).codePointAt(0));
      case "TRANSLATE3" ->
          routine("ttt", it -> TextFunctions.translate(text(it, 0), text(it, 1), text(it, 2)));
      case "INITCAP" -> routine("t", it -> TextFunctions.capitalized(text(it, 0)));
      case "SPLIT_PART" -> withIntegers();
      case "LIKE", "ILIKE" ->
          pattern(
              2,
              (pattern, escape) -> new LikePattern(pattern, escape, name.equals("ILIKE")),
              (like, context, it) -> like.matches(text(it, 0), context));
      case "SIMILAR TO" ->
          pattern(
              2,
              RegularExpressions::similar,
              (regex, context, it) ->
                  RegularExpressions.matcher(regex, text(it, 0), context).matches());
      case "REGEXP_LIKE", "RLIKE" ->
          pattern(
              2,
              RegularExpressions::regex,
              (regex, context, it) ->
                  RegularExpressions.matcher(regex, text(it, 0), context).find());
      case "MATCHED_TEXT", "MATCHED_PART" ->
          pattern(
              2,
              RegularExpressions::regex,
              (regex, context, it) -> {
                Matcher match = RegularExpressions.matcher(regex, text(it, 0), context);
                return match.find()
                    ? match.group(name.equals("MATCHED_PART") ? Math.min(1, match.groupCount()) : 0)
                    : null;
              });
      case "ARRAY_TO_STRING" -> arrayToString();
      case "REGEXP_REPLACE" ->
          pattern(
              3,
              RegularExpressions::regex,
              (regex, context, it) ->
                  RegularExpressions.replace(
                      RegularExpressions.matcher(regex, text(it, 0), context),
                      text(it, 2),
                      count == 4 && text(it, 3).contains("g")));
      default -> null;
    };
  }

  /**
   * Binds the call to a function that never sees NULL. {@code parameters} has a letter for each
   * argument: t casts it to text, and n to a whole number.
   */
  private RexNode routine(String parameters, Function<Object[], Object> function) {
    return builder.strictCall(
        call.getOperator().getName(),
        call.getType(),
        operands(parameters),
        (context, arguments) -> function.apply(arguments));
  }

  /** Leaves out the items that are NULL. */
  private RexNode arrayToString() {
    RelDataType item =
        Objects.requireNonNull(call.getOperands().get(0).getType().getComponentType());
    UnaryOperator<Object> toText =
        SqlTypeUtil.isDate(item)
            ? it -> Timestamps.time(it).toLocalDate()
            : Casts.between(item, call.getType()).orElse(UnaryOperator.identity());
    return builder.strictCall(
        "ARRAY_TO_STRING",
        call.getType(),
        call.getOperands(),
        (context, it) ->
            Arrays.stream(SqlValues.items(it[0]))
                .filter(Objects::nonNull)
                .map(toText)
                .map(Object::toString)
                .collect(Collectors.joining(text(it, 1))));
  }

  private interface PatternUse<P> {
    @Nullable Object apply(P pattern, RunContext context, Object[] arguments);
  }

  /**
   * A function whose second argument is a pattern, which is compiled once for many rows.
   *
   * @param options the place of the argument that holds the escape character or the flags, if given
   */
  private <P> RexNode pattern(
      int options, BiFunction<String, String, P> compile, PatternUse<P> use) {
    return builder.strictCall(
        call.getOperator().getName(),
        call.getType(),
        operands("tttt"),
        (context, arguments) -> {
          Map<List<String>, P> compiled = context.cached(use, /* isStable= */ true, HashMap::new);
          if (compiled.size() > MAX_COMPILED_PATTERNS) {
            compiled.clear();
          }
          List<String> source =
              List.of(
                  text(arguments, 1), arguments.length > options ? text(arguments, options) : "");
          return use.apply(
              compiled.computeIfAbsent(source, it -> compile.apply(it.get(0), it.get(1))),
              context,
              arguments);
        });
  }

  private List<RexNode> operands(String parameters) {
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      operands.add(
          builder.as(
              parameters.charAt(operands.size()) == 'n' ? SqlTypeName.BIGINT : SqlTypeName.VARCHAR,
              operand));
    }
    return operands;
  }

  /** Calcite's functions take a Java int, and it would fail to compile a call with a long. */
  private RexNode withIntegers() {
    return call.clone(
        call.getType(),
        call.getOperands().stream()
            .map(
                it ->
                    SqlTypeUtil.isNumeric(it.getType()) ? builder.as(SqlTypeName.INTEGER, it) : it)
            .toList());
  }

  private static String text(Object[] arguments, int index) {
    return (String) arguments[index];
  }

  private static long number(Object[] arguments, int index) {
    return (Long) arguments[index];
  }
}
