package dev.haltlog.jdbc;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes random SQL expressions over tables that all have the columns of {@link #COLUMNS}. The same
 * seed gives the same expression for Haltlog and for H2, spelled otherwise only where H2 lacks the
 * syntax or departs from the standard. No expression can fail, and none is rounded by an amount
 * that the standard leaves open.
 */
abstract class RandomExpressions {
  /** {@code id} is unique and never NULL. */
  static final String COLUMNS = "id, a, b, p, s, d, ts";

  enum Kind {
    INTEGER,
    DECIMAL,
    TEXT,
    DATE,
    TIMESTAMP
  }

  /**
   * What an expression may refer to.
   *
   * @param tables the aliases whose columns it may read
   * @param depth how many more subqueries may nest
   */
  record Visible(List<String> tables, int depth) {
    Visible plus(String table) {
      return new Visible(
          Stream.concat(tables.stream(), Stream.of(table, table)).toList(), depth - 1);
    }

    Visible flat() {
      return new Visible(tables, 0);
    }
  }

  final Random random;
  final boolean isForH2;
  private int names;

  RandomExpressions(long seed, boolean isForH2) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.isForH2 = isForH2;
  }

  /** A table, or a subquery with the same columns. */
  abstract String table(int depth);

  String spelled(String forHaltlog, String forH2) {
    return isForH2 ? forH2 : forHaltlog;
  }

  String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  String newName() {
    return "x" + ++names;
  }

  Kind kind() {
    return oneIn(3) ? Kind.INTEGER : Kind.values()[random.nextInt(Kind.values().length)];
  }

  String comparison() {
    return any(" = ", " = ", " <> ", " < ", " <= ", " > ", " >= ");
  }

  String column(Kind kind, Visible in) {
    return in.tables.get(random.nextInt(in.tables.size()))
        + switch (kind) {
          case INTEGER -> any(".a", ".b", ".a", ".b", ".id");
          case DECIMAL -> ".p";
          case TEXT -> ".s";
          case DATE -> ".d";
          case TIMESTAMP -> ".ts";
        };
  }

  String literal(Kind kind) {
    return switch (kind) {
      case INTEGER -> any("0", "1", "2", "3", "(-1)", "5");
      case DECIMAL -> any("0.5", "1.50", "2.0", "0.35", "(-0.25)", "1.125", "3.");
      case TEXT -> any("'a'", "'ab'", "''", "'B'", "'é'", "'abc'", "'a '");
      case DATE -> "date " + any("'2020-01-31'", "'2020-02-01'", "'2020-02-29'", "'1969-12-31'");
      case TIMESTAMP ->
          "timestamp "
              + any(
                  "'2020-02-01 00:00:00'",
                  "'2020-02-01 00:00:00.000001'",
                  "'2020-01-31 23:59:59.5'",
                  "'2020-02-29 12:00:00'");
    };
  }

  String value(Kind kind, Visible in, int size) {
    if (size <= 0) {
      return oneIn(5) ? literal(kind) : column(kind, in);
    }
    Supplier<String> same = () -> value(kind, in, size - 1 - random.nextInt(2));
    return switch (random.nextInt(14)) {
      case 0 ->
          "case when "
              + condition(in, size - 1)
              + " then "
              + same.get()
              + (oneIn(3) ? "" : " else " + same.get())
              + " end";
      case 1 ->
          spelled(any("coalesce(", "ifnull("), "coalesce(") + same.get() + ", " + same.get() + ")";
      case 2 -> "nullif(" + same.get() + ", " + same.get() + ")";
      case 3 ->
          any("greatest(", "least(")
              + same.get()
              + ", "
              + same.get()
              + spelled(")", ") ignore nulls");
      case 4 ->
          "case "
              + value(Kind.INTEGER, in, 0)
              + " when 1 then "
              + same.get()
              + " when 2 then null else "
              + same.get()
              + " end";
      case 5, 6 -> in.depth > 0 ? scalarSubquery(kind, in) : same.get();
      default ->
          switch (kind) {
            case INTEGER -> integer(in, size - 1);
            case DECIMAL -> decimal(in, size - 1);
            case TEXT -> text(in, size - 1);
            case DATE -> date(in, size - 1);
            case TIMESTAMP -> timestamp(in, size - 1);
          };
    };
  }

  private String integer(Visible in, int size) {
    String left = value(Kind.INTEGER, in, size);
    return switch (random.nextInt(13)) {
      case 0 -> "(" + left + " / nullif(" + value(Kind.INTEGER, in, size) + ", 0))";
      case 1 -> "mod(" + left + ", " + any("2", "3") + ")";
      case 2 -> any("abs(", "-(", "sign(") + left + ")";
      case 3 -> "char_length(" + value(Kind.TEXT, in, size) + ")";
      case 4 -> "cast(" + value(Kind.DECIMAL, in, size) + " as " + any("bigint", "int8") + ")";
      case 5 ->
          "extract("
              + any("month", "day")
              + " from "
              + value(oneIn(2) ? Kind.DATE : Kind.TIMESTAMP, in, size)
              + ")";
      case 6 -> {
        String from = value(Kind.DATE, in, size);
        String to = value(Kind.DATE, in, size);
        yield spelled(
            "mod(" + to + " - " + from + ", 50)",
            "mod(datediff(day, " + from + ", " + to + "), 50)");
      }
      case 7 ->
          "position(" + any("'a'", "'b'", "'a' || 'b'") + " in " + value(Kind.TEXT, in, size) + ")";
      case 8 -> "(" + left + ")::text::bigint";
      case 9 -> "cast(" + condition(in, size) + " as integer)";
      default ->
          "(" + left + any(" + ", " - ", " * ") + "mod(" + value(Kind.INTEGER, in, size) + ", 7))";
    };
  }

  private String decimal(Visible in, int size) {
    String left = value(Kind.DECIMAL, in, size);
    return switch (random.nextInt(9)) {
      case 0 -> any("round(", "trunc(") + left + any("", ", 1", ", 0") + ")";
      case 1 -> any("abs(", "-(", "floor(", "ceil(") + left + ")";
      case 2 ->
          "cast("
              + (oneIn(2) ? left : value(Kind.INTEGER, in, size))
              + " as decimal(30, "
              + random.nextInt(4)
              + "))";
      case 3 -> "coalesce(" + left + ", " + value(Kind.INTEGER, in, size) + ")";
      case 4 -> "(" + left + " / " + any("2", "4", "0.5") + ")";
      default ->
          "("
              + left
              + any(" + ", " - ", " * ")
              + value(oneIn(2) ? Kind.DECIMAL : Kind.INTEGER, in, size)
              + ")";
    };
  }

  private String text(Visible in, int size) {
    String left = value(Kind.TEXT, in, size);
    String count = "mod(abs(" + value(Kind.INTEGER, in, 0) + "), 4)";
    return switch (random.nextInt(10)) {
      case 0 -> any("upper(", "lower(", "trim(", "ltrim(", "rtrim(") + left + ")";
      case 1 -> any("left(", "right(", "repeat(") + left + ", " + count + ")";
      case 2 ->
          "substring(" + left + " from 1 + " + count + any(")", " for 1)", " for " + count + ")");
      // H2 pads with the first character of the filler only.
      case 3 -> any("lpad(", "rpad(") + left + ", " + count + ", 'x')";
      case 4 -> "replace(" + left + ", 'a', " + any("''", "'zz'") + ")";
      case 5 ->
          "cast("
              + value(oneIn(2) ? Kind.INTEGER : Kind.DATE, in, size)
              + " as "
              + spelled(any("text", "varchar"), "varchar")
              + ")";
      case 6 -> "(" + left + " || cast(" + value(Kind.DECIMAL, in, size) + " as decimal(30, 2)))";
      case 7 -> "cast(" + left + " as varchar(2))";
      default -> "(" + left + " || " + value(Kind.TEXT, in, size) + ")";
    };
  }

  private String date(Visible in, int size) {
    String left = value(Kind.DATE, in, size);
    return switch (random.nextInt(5)) {
      case 0 -> {
        String unit = any("month", "year", "quarter");
        yield spelled(
            "date_trunc('" + unit + "', " + left + ")",
            "cast(date_trunc(" + unit + ", " + left + ") as date)");
      }
      case 1 -> "cast(" + value(Kind.TIMESTAMP, in, size) + " as date)";
      case 2 -> {
        String count = any("1", "30");
        String unit = any("day", "month");
        yield spelled(
            "(" + left + " + interval '" + count + "' " + unit + ")",
            "dateadd(" + unit + ", " + count + ", cast(" + left + " as date))");
      }
      case 3 -> "cast(cast(" + left + " as varchar) as date)";
      default -> {
        String days = any(" + ", " - ") + "mod(" + value(Kind.INTEGER, in, size) + ", 40)";
        yield spelled(
            "(" + left + days + ")", "dateadd(day, 0" + days + ", cast(" + left + " as date))");
      }
    };
  }

  private String timestamp(Visible in, int size) {
    String left = value(Kind.TIMESTAMP, in, size);
    return switch (random.nextInt(4)) {
      case 0 -> "cast(" + value(Kind.DATE, in, size) + " as timestamp)";
      case 1 ->
          "date_trunc('"
              + any("day", "hour", "second", "month")
              + "', cast("
              + left
              + " as timestamp))";
      case 2 -> "cast(replace(cast(" + left + " as varchar), ' ', 'T') as timestamp)";
      default -> "(cast(" + left + " as timestamp)" + any(" + ", " - ") + "interval '12' hour)";
    };
  }

  /** An aggregate that is exact. */
  String aggregate(Kind kind, Visible in) {
    String argument = value(kind, in, random.nextInt(2));
    String filter = oneIn(5) ? " filter (where " + condition(in.flat(), 0) + ")" : "";
    if (kind == Kind.INTEGER && oneIn(2)) {
      return "count(" + any("*", argument, "distinct " + value(kind(), in, 0)) + ")" + filter;
    }
    return (kind == Kind.DECIMAL && oneIn(2) ? any("sum(", "sum(distinct ") : any("min(", "max("))
        + argument
        + ")"
        + filter;
  }

  private String scalarSubquery(Kind kind, Visible outer) {
    String name = newName();
    Visible own = new Visible(List.of(name), 0);
    String rest = subqueryTail(name, outer);
    return switch (random.nextInt(3)) {
      case 0 ->
          "(select "
              + value(kind, outer.plus(name), 1)
              + rest
              + " order by "
              + name
              + ".id"
              + any("", " desc")
              + " limit 1)";
      case 1 ->
          "(select "
              + column(kind, own)
              + rest
              + " and "
              + name
              + ".id = "
              + column(Kind.INTEGER, outer)
              + ")";
      default -> "(select " + aggregate(kind, own) + rest + ")";
    };
  }

  /** FROM and WHERE, mostly correlated. */
  String subqueryTail(String name, Visible outer) {
    Kind kind = kind();
    Visible own = new Visible(List.of(name), 0);
    String where =
        switch (random.nextInt(4)) {
          case 0 -> condition(own, 1);
          case 1 -> condition(outer.plus(name), 1);
          default ->
              column(kind, own)
                  + comparison()
                  + value(kind, outer.flat(), random.nextInt(2))
                  + (oneIn(2) ? "" : " and " + condition(outer.plus(name), 1));
        };
    return " from " + table(oneIn(4) ? 1 : 0) + " " + name + " where " + where;
  }

  String condition(Visible in, int size) {
    if (size > 0 && oneIn(2)) {
      return switch (random.nextInt(6)) {
        case 0 -> "(not " + condition(in, size - 1) + ")";
        case 1 ->
            "("
                + condition(in, size - 1)
                + any(" is true", " is not true", " is false", " is not false", " is null")
                + ")";
        default ->
            "(" + condition(in, size - 1) + any(" and ", " or ") + condition(in, size - 1) + ")";
      };
    }
    if (in.depth > 0 && oneIn(3)) {
      return "(" + subqueryCondition(in) + ")";
    }
    Kind kind = kind();
    Kind other =
        !oneIn(4)
            ? kind
            : switch (kind) {
              case INTEGER -> Kind.DECIMAL;
              case DECIMAL -> Kind.INTEGER;
              case TEXT -> Kind.TEXT;
              case DATE -> Kind.TIMESTAMP;
              case TIMESTAMP -> Kind.DATE;
            };
    String left = value(kind, in, size - 1);
    Supplier<String> right = () -> oneIn(3) ? literal(other) : value(other, in, size - 1);
    String test =
        switch (random.nextInt(11)) {
          case 0 -> left + any(" is null", " is not null");
          case 1 -> left + any(" is distinct from ", " is not distinct from ") + right.get();
          case 2 -> left + any(" between ", " not between ") + right.get() + " and " + right.get();
          case 3 ->
              left
                  + any(" in (", " not in (")
                  + right.get()
                  + ", "
                  + right.get()
                  + any(")", ")", ", null)");
          case 4 ->
              left
                  + any(" in (", " not in (")
                  + Stream.generate(() -> literal(other))
                      .limit(oneIn(3) ? 22 : 3)
                      .collect(Collectors.joining(", "))
                  + any(")", ", null)");
          case 5 ->
              value(Kind.TEXT, in, size - 1)
                  + any(" like ", " not like ", " ilike ")
                  + any("'a%'", "'_b%'", "'%b'", "'É'", "'_'", "'a_b'", "'%'")
                  + any("", " escape ''");
          case 6 -> rowCondition(in);
          default -> left + comparison() + right.get();
        };
    return "(" + test + ")";
  }

  /** H2 gets rows with NULLs wrong, so it is given the standard's definitions. */
  private String rowCondition(Visible in) {
    Kind kind = kind();
    String[] firsts =
        Stream.generate(() -> value(Kind.INTEGER, in, 0)).limit(3).toArray(String[]::new);
    String[] seconds = Stream.generate(() -> value(kind, in, 0)).limit(3).toArray(String[]::new);
    IntFunction<String> row = i -> "(" + firsts[i] + ", " + seconds[i] + ")";
    IntFunction<String> equals =
        i -> "(" + firsts[0] + " = " + firsts[i] + " and " + seconds[0] + " = " + seconds[i] + ")";
    return switch (random.nextInt(4)) {
      case 0 -> spelled(row.apply(0) + " <> " + row.apply(1), "not " + equals.apply(1));
      case 1 ->
          spelled(
              row.apply(0) + " not in (" + row.apply(1) + ", " + row.apply(2) + ")",
              "not (" + equals.apply(1) + " or " + equals.apply(2) + ")");
      case 2 ->
          spelled(
              row.apply(0) + " <= " + row.apply(1),
              "%s < %s or %s = %s and %s <= %s"
                  .formatted(firsts[0], firsts[1], firsts[0], firsts[1], seconds[0], seconds[1]));
      default ->
          spelled(
              row.apply(0) + " is not null",
              firsts[0] + " is not null and " + seconds[0] + " is not null");
    };
  }

  /** H2 is given IN, ANY and ALL by their definitions, since it gets some NULLs wrong in them. */
  private String subqueryCondition(Visible outer) {
    String name = newName();
    String rest = subqueryTail(name, outer);
    Kind kind = kind();
    String left = value(kind, outer.flat(), 0);
    String selected =
        value(
            kind == Kind.INTEGER && oneIn(4) ? Kind.DECIMAL : kind,
            outer.plus(name).flat(),
            random.nextInt(2));
    String not = any("", "not ");
    String comparison = comparison();
    return switch (random.nextInt(5)) {
      case 0 -> not + "exists (select 1" + rest + ")";
      case 1 ->
          spelled(
              left + " " + not + "in (select " + selected + rest + ")",
              not + forAny(left + " = " + selected, rest));
      case 2 ->
          spelled(
              left + comparison + "any (select " + selected + rest + ")",
              forAny(left + comparison + selected, rest));
      case 3 ->
          spelled(
              left + comparison + "all (select " + selected + rest + ")",
              "not " + forAny("not (" + left + comparison + selected + ")", rest));
      default -> {
        String second = column(Kind.INTEGER, outer);
        yield spelled(
            "(%s, %s) %sin (select %s, %s.b%s)".formatted(left, second, not, selected, name, rest),
            not + forAny("%s = %s and %s = %s.b".formatted(left, selected, second, name), rest));
      }
    };
  }

  private static String forAny(String test, String rest) {
    return "case when exists (select 1%s and (%s)) then true when exists (select 1%s and (%s) is null) then null else false end"
        .formatted(rest, test, rest, test);
  }
}
