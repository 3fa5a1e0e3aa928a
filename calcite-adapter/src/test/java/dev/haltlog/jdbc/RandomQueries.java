package dev.haltlog.jdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes random queries, for Haltlog and for H2, from the parts of {@link RandomExpressions}. */
final class RandomQueries extends RandomExpressions {
  /** {@code isOrdered} says whether the query fixes the order of its rows. */
  record Generated(String sql, boolean isOrdered) {}

  private record From(String text, Visible visible) {}

  private RandomQueries(long seed, boolean isForH2) {
    super(seed, isForH2);
  }

  static Generated query(long seed, boolean isForH2) {
    RandomQueries queries = new RandomQueries(seed, isForH2);
    return switch ((int) (seed % 12)) {
      case 0, 1, 2 -> queries.ordered(queries.plain(), 3);
      case 3, 4 -> new Generated(queries.grouped(), false);
      case 5, 6 -> new Generated(queries.windowed(), false);
      case 7 -> queries.ordered(queries.setOperation(), 2);
      case 8 -> new Generated(queries.hidingAliases(), true);
      case 9 -> new Generated(queries.groupingSets(), false);
      case 10 -> new Generated(queries.recursive(), false);
      default -> new Generated(queries.oneIn(2) ? queries.lateral() : queries.mergingJoin(), false);
    };
  }

  @Override
  String table(int depth) {
    if (depth <= 0 || oneIn(2)) {
      return oneIn(12) ? "e" : any("t", "u");
    }
    String name = newName();
    Visible in = new Visible(List.of(name), 0);
    String from = " from " + table(depth - 1) + " " + name;
    String id = name + ".id";
    String query =
        switch (random.nextInt(5)) {
          case 0 -> row(id, kind -> value(kind, in, 1)) + from + where(in);
          case 1 ->
              row("min(" + id + ")", kind -> aggregate(kind, in))
                  + from
                  + " group by "
                  + column(kind(), in);
          case 2 ->
              row(id, kind -> column(kind, in))
                  + from
                  + " order by "
                  + column(kind(), in)
                  + ", "
                  + id
                  + " limit 4";
          case 3 -> row(id, kind -> oneIn(3) ? window(kind, in) : column(kind, in)) + from;
          default ->
              row("2 * " + id, kind -> value(kind, in, 0))
                  + from
                  + where(in)
                  + " union all "
                  + row("2 * " + id + " + 1", kind -> value(kind, in, 0))
                  + from
                  + where(in);
        };
    // H2 moves an outer condition into a subquery even past a window or a limit. An offset stops
    // that.
    return "(" + spelled(query, "select * from (" + query + ") offset 0 rows") + ")";
  }

  private String row(String id, Function<Kind, String> cell) {
    return "select %s as id, %s as a, %s as b, %s as p, %s as s, %s as d, %s as ts"
        .formatted(
            id,
            cell.apply(Kind.INTEGER),
            cell.apply(Kind.INTEGER),
            cell.apply(Kind.DECIMAL),
            cell.apply(Kind.TEXT),
            cell.apply(Kind.DATE),
            cell.apply(Kind.TIMESTAMP));
  }

  private From from(int subqueryDepth) {
    List<String> tables = new ArrayList<>(List.of(newName()));
    StringBuilder text =
        new StringBuilder(" from " + table(oneIn(2) ? 2 : 0) + " " + tables.get(0));
    while (tables.size() < 3 && oneIn(3)) {
      Visible left = new Visible(List.copyOf(tables), 0);
      String name = newName();
      tables.add(name);
      Kind kind = kind();
      Visible both = new Visible(List.copyOf(tables), oneIn(5) ? 1 : 0);
      String key =
          value(kind, left, random.nextInt(2))
              + any(" = ", " = ", " = ", " is not distinct from ")
              + value(
                  kind == Kind.INTEGER && oneIn(4) ? Kind.DECIMAL : kind,
                  new Visible(List.of(name), 0),
                  random.nextInt(2));
      // H2 turns a right join round, and then misplaces the conditions of other joins.
      String join = tables.size() == 2 && oneIn(5) ? " right join " : any(" join ", " left join ");
      text.append(
          join
              + table(1)
              + " "
              + name
              + " on "
              + any(key, key + " and " + condition(both, 1), condition(both, 1)));
      if (join.contains("right")) {
        break;
      }
    }
    return new From(text.toString(), new Visible(tables, subqueryDepth));
  }

  private String where(Visible in) {
    return oneIn(2) ? "" : " where " + condition(in, random.nextInt(3));
  }

  private String direction() {
    return any("", " desc") + any("", "", " nulls first", " nulls last");
  }

  private Generated ordered(String query, int columns) {
    if (oneIn(2)) {
      return new Generated(query, false);
    }
    String keys =
        IntStream.rangeClosed(1, columns)
            .mapToObj(it -> it + direction())
            .collect(Collectors.joining(", "));
    return new Generated(
        query + " order by " + keys + any("", " limit 3", " limit 4 offset 2"), true);
  }

  private String plain() {
    From from = from(2);
    Visible in = from.visible;
    return "select "
        + any("", "", "distinct ")
        + value(kind(), in, 2)
        + ", "
        + value(kind(), in, 2)
        + ", "
        + condition(in, 2)
        + from.text
        + where(in);
  }

  private String grouped() {
    From from = from(1);
    Visible in = from.visible;
    Kind kind = kind();
    String key =
        oneIn(2)
            ? column(kind, in)
            : "coalesce(" + column(kind, in) + ", " + value(kind, in.flat(), 1) + ")";
    String number = value(oneIn(2) ? Kind.INTEGER : Kind.DECIMAL, in.flat(), 1);
    String aggregates =
        String.join(
            ", ",
            aggregate(kind(), in.flat()),
            any("avg(", "sum(", "avg(distinct ", "var_pop(", "stddev_samp(", "median(")
                + number
                + ")",
            any("every(", "bool_or(") + condition(in.flat(), 1) + ")",
            "listagg("
                + value(Kind.TEXT, in.flat(), 0)
                + ", '|') within group (order by "
                + ids(in)
                + ")");
    String having =
        oneIn(2)
            ? ""
            : " having "
                + aggregate(Kind.INTEGER, in.flat())
                + comparison()
                + literal(Kind.INTEGER);
    if (oneIn(4)) {
      return "select " + aggregates + from.text + where(in) + having;
    }
    String window =
        oneIn(3)
            ? ", rank() over (order by " + aggregate(kind(), in.flat()) + "), sum(count(*)) over ()"
            : "";
    return "select "
        + key
        + " as k, "
        + aggregates
        + window
        + from.text
        + where(in)
        + " group by "
        + spelled(any(key, "k", "1"), key)
        + having;
  }

  private String ids(Visible in) {
    return in.tables().stream().map(it -> it + ".id").collect(Collectors.joining(", "));
  }

  private String windowed() {
    From from = from(0);
    Visible in = from.visible;
    String qualify =
        oneIn(5)
            ? " qualify " + window(Kind.INTEGER, in) + comparison() + literal(Kind.INTEGER)
            : "";
    String inexact =
        any("percent_rank()", "cume_dist()", "avg(" + column(Kind.DECIMAL, in) + ")")
            + " over (order by "
            + column(kind(), in)
            + direction()
            + ")";
    return "select "
        + ids(in)
        + ", "
        + window(kind(), in)
        + ", "
        + window(kind(), in)
        + ", "
        + inexact
        + from.text
        + where(in)
        + qualify;
  }

  private String window(Kind kind, Visible in) {
    String partition = " over (" + (oneIn(2) ? "" : "partition by " + column(kind(), in) + " ");
    Kind keyKind = kind();
    String order = "order by " + column(keyKind, in) + direction();
    String total = order + ", " + ids(in);
    String value = value(kind, in, random.nextInt(2));
    String nulls = any("", "", " ignore nulls");
    return switch (random.nextInt(kind == Kind.INTEGER ? 9 : 7)) {
      case 0 ->
          any("lag(", "lead(")
              + value
              + any("", ", 2", ", 0", ", 1, " + column(kind, in))
              + ")"
              + nulls
              + partition
              + total
              + ")";
      case 1 ->
          any("first_value(" + value, "last_value(" + value, "nth_value(" + value + ", 2")
              + ")"
              + nulls
              + partition
              + total
              + frame("rows", "1", "3")
              + ")";
      case 2 -> aggregate(kind, in) + partition + any("", order) + ")";
      case 3 -> aggregate(kind, in) + partition + total + frame("rows", "1", "2") + ")";
      case 4 -> aggregate(kind, in) + partition + order + frame("groups", "1", "2") + ")";
      case 5, 6 ->
          aggregate(kind, in)
              + partition
              + order
              + switch (keyKind) {
                case INTEGER -> frame("range", "1", "2");
                case DECIMAL -> frame("range", "0.5", "1.25");
                case DATE, TIMESTAMP -> frame("range", "interval '1' day", "interval '29' day");
                case TEXT -> " range between current row and unbounded following";
              }
              + ")";
      case 7 -> any("rank()", "dense_rank()") + partition + order + ")";
      default -> any("row_number()", "ntile(2)", "ntile(3)", "ntile(50)") + partition + total + ")";
    };
  }

  private String frame(String unit, String near, String far) {
    List<String> bounds =
        List.of(
            "unbounded preceding",
            far + " preceding",
            near + " preceding",
            "current row",
            near + " following",
            far + " following",
            "unbounded following");
    int start = random.nextInt(bounds.size() - 1);
    int end = Math.max(1, start + random.nextInt(bounds.size() - start));
    return " "
        + unit
        + " between "
        + bounds.get(start)
        + " and "
        + bounds.get(end)
        + any("", "", "", " exclude current row", " exclude group", " exclude ties");
  }

  /** H2 has no INTERSECT ALL or EXCEPT ALL, so there the copies of a row are numbered. */
  private String setOperation() {
    Kind kind = kind();
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      From from = from(0);
      parts.add(
          "select "
              + value(oneIn(3) ? Kind.DECIMAL : Kind.INTEGER, from.visible, 0)
              + " as v, "
              + value(kind, from.visible, random.nextInt(2))
              + " as w"
              + from.text
              + where(from.visible));
    }
    String operator = any(" union ", " intersect ", " except ");
    if (oneIn(2)) {
      return String.join(operator, parts);
    }
    String numbered =
        parts.stream()
            .map(it -> "select v, w, row_number() over (partition by v, w) as n from (" + it + ")")
            .collect(Collectors.joining(operator));
    return isForH2 && !operator.contains("union")
        ? "select v, w from (" + numbered + ")"
        : String.join(operator + "all ", parts);
  }

  /**
   * H2 is given the same query with aliases that hide nothing. Haltlog also gets reserved words.
   */
  private String hidingAliases() {
    String hidden = any("a", "b", "p");
    String alias = spelled(hidden, "z");
    String word = spelled(any("year", "value", "count", "date", "user", "rank", "end"), "y");
    String function = any("count(", "sum(", "max(") + hidden + ")";
    String table = " from " + table(1) + " x";
    return switch (random.nextInt(4)) {
      case 0 ->
          "select s %s, %s as %s%s group by s having %s order by %s%s, %s"
              .formatted(
                  word,
                  function,
                  alias,
                  table,
                  any(function + " > 1", "min(" + hidden + ") < 2", "true"),
                  any(function, alias, "min(" + hidden + ")"),
                  direction(),
                  word);
      case 1 ->
          "select -%s as %s, id as %s%s order by %s, %s"
              .formatted(
                  hidden,
                  alias,
                  word,
                  table,
                  any(alias, "x." + hidden, "rank() over (order by " + hidden + ")"),
                  word);
      case 2 ->
          "select %s * 0 as %s, count(*) %s%s group by %s having %s > 0 order by x.%s"
              .formatted(hidden, alias, word, table, hidden, hidden, hidden);
      default ->
          "select id %s, -%s as %s, sum(%s) over (order by %s)%s qualify rank() over (order by %s) < 4 order by %s"
              .formatted(word, hidden, alias, hidden, hidden, table, hidden, word);
    };
  }

  /** H2 has no grouping sets, so it gets the union that defines them. */
  private String groupingSets() {
    From from = from(0);
    String first = column(Kind.INTEGER, from.visible);
    String second = column(oneIn(2) ? Kind.TEXT : Kind.DECIMAL, from.visible);
    String aggregates = "count(*), " + aggregate(kind(), from.visible);
    String rest = from.text + where(from.visible);
    int form = random.nextInt(3);
    if (!isForH2) {
      String sets =
          List.of("rollup(%s, %s)", "cube(%s, %s)", "grouping sets ((%s), (%s), (), ())")
              .get(form)
              .formatted(first, second);
      return "select %s, %s, coalesce(%s, 9) + 1, grouping(%s, %s), %s%s group by %s"
          .formatted(first, second, first, first, second, aggregates, rest, sets);
    }
    StringJoiner union = new StringJoiner(" union all ");
    for (int absent :
        List.of(List.of(0, 1, 3), List.of(0, 1, 2, 3), List.of(1, 2, 3, 3)).get(form)) {
      String x = absent >= 2 ? "null" : first;
      String y = absent % 2 == 1 ? "null" : second;
      String keys =
          Stream.of(x, y).filter(it -> !it.equals("null")).collect(Collectors.joining(", "));
      union.add(
          "select %s, %s, coalesce(%s, 9) + 1, %d, %s%s group by (%s)"
              .formatted(x, y, x, absent, aggregates, rest, keys));
    }
    return union.toString();
  }

  /** H2 gets the rounds written out, each as a query over the one before. */
  private String recursive() {
    Visible edge = new Visible(List.of("g"), 0);
    String first =
        "select 1 as n, a as k, "
            + any("'x'", "s")
            + " as w, "
            + any("1", "p", "0.5")
            + " as v from "
            + table(0)
            + " g"
            + where(edge);
    String step =
        "select n + 1 as n, g.b as k, %s as w, %s as v from @ r %s %s g on g.a = r.k where n < 3 and %s"
            .formatted(
                any("w || g.s", "w || 'yz'", "g.s"),
                any("v + g.p", "v * 1.5", "v + 1", "null"),
                any("join", "left join"),
                table(0),
                condition(edge, 0));
    String union = any(" union all ", " union ");
    String reader =
        any(
            "select * from @ r",
            "select * from @ r where n = (select max(n) from @ q)",
            "select r.w, q.v from @ r join @ q on r.k = q.k and r.n < q.n",
            "select id, (select count(*) from @ r where r.k = t.a) from t");
    String second =
        step.replace(
            "@",
            "("
                + first.replace("select", union.contains("all") ? "select" : "select distinct")
                + ")");
    String rounds = String.join(union, first, second, step.replace("@", "(" + second + ")"));
    return spelled(
        "with recursive rec as ("
            + first
            + union
            + step.replace("@", "rec")
            + ") "
            + reader.replace("@", "rec"),
        reader.replace("@", "(" + rounds + ")"));
  }

  /** H2 has no LATERAL, but a lateral filter is a join, and a lateral aggregate a subquery. */
  private String lateral() {
    String left = table(1) + " l";
    String right = table(0) + " r";
    String on = condition(new Visible(List.of("l", "r"), 0), 1);
    if (oneIn(2)) {
      String join = any(" join ", " left join ");
      return spelled(
          "select l.id, z.id from "
              + left
              + join
              + "lateral (select r.id from "
              + right
              + " where "
              + on
              + ") z on true",
          "select l.id, r.id from " + left + join + right + " on " + on);
    }
    String total =
        "(select "
            + aggregate(kind(), new Visible(List.of("r"), 0))
            + " as v from "
            + right
            + " where "
            + on
            + ")";
    return spelled(
        "select l.id, v from " + left + ", lateral " + total,
        "select l.id, " + total + " from " + left);
  }

  /** H2 has no FULL JOIN, so it gets a left join and the right rows that this leaves out. */
  private String mergingJoin() {
    String left = table(1) + " l";
    String right = table(1) + " r";
    String join = any("", "left", "right", "full");
    String key = any("a", "p", "s");
    String on = "l." + key + " = r." + key;
    String rows =
        "select coalesce(l.%s, r.%s) as %s, l.id as i, r.id as j from %s %s join %s on %s"
            .formatted(key, key, key, left, join.equals("full") ? "left" : join, right, on);
    if (join.equals("full")) {
      rows +=
          " union all select r.%s, null, r.id from %s where not exists (select 1 from %s where %s)"
              .formatted(key, right, left, on);
    }
    String query =
        any(
            "select @, l.id, r.id from # where @ is not null or l.id > 2",
            "select @, count(l.id), max(r.id) from # group by @",
            "select @, l.id, r.id, z.id from # left join t z using (@)");
    return spelled(
        query
            .replace("@", key)
            .replace("#", "%s %s join %s using (%s)".formatted(left, join, right, key)),
        query
            .replace("using (@)", "on z.@ = m.@")
            .replaceAll("(?<!\\.)@", "m.@")
            .replace("@", key)
            .replace("l.id", "i")
            .replace("r.id", "j")
            .replace("#", "(" + rows + ") m"));
  }
}
