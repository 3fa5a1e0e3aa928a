package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.evaluator.internal.data.IsoDates;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of a table, and what it holds. Immutable. */
public final class Column {
  private static final int INTEGER_DIGITS = 19;

  private final String name;
  private final @Nullable ColumnType declared;
  private final Set<Value.Kind> kinds;
  private final int wholeDigits;
  private final int scale;

  /** Whether every string is ISO text, in a column that is declared to hold dates or timestamps. */
  private final boolean stringsAreIso;

  private final ColumnType type;

  /** A column that holds nothing yet. */
  Column(String name, @Nullable ColumnType declared) {
    this(name, declared, EnumSet.noneOf(Value.Kind.class), INTEGER_DIGITS, 0, isTemporal(declared));
  }

  private Column(
      String name,
      @Nullable ColumnType declared,
      Set<Value.Kind> kinds,
      int wholeDigits,
      int scale,
      boolean stringsAreIso) {
    this.name = name;
    this.declared = declared;
    this.kinds = Collections.unmodifiableSet(kinds);
    this.wholeDigits = wholeDigits;
    this.scale = scale;
    this.stringsAreIso = stringsAreIso;
    this.type =
        Stream.concat(
                Stream.ofNullable(declared),
                kinds.stream()
                    .filter(
                        it -> it != Value.Kind.NULL && !(it == Value.Kind.TEXT && stringsAreIso))
                    .map(Column::typeOf))
            .reduce(Column::join)
            .orElse(kinds.isEmpty() ? ColumnType.TEXT : ColumnType.INTEGER);
  }

  /** From {@code #table}, else from a data file's header, else {@code c1} and so on. */
  public String name() {
    return name;
  }

  /**
   * The declared type where the values allow it, and else the narrowest that holds them. Any column
   * may hold {@code #null}, a numeric one also {@code #inf} and {@code #sup}, and one of text also
   * symbols. A column is one of dates or timestamps only if it is declared so.
   */
  public ColumnType type() {
    return type;
  }

  /** The type that {@code #table} gives it. */
  public Optional<ColumnType> declaredType() {
    return Optional.ofNullable(declared);
  }

  /** The kinds of its values. In a {@link LiveModel}, those of deleted rows still count. */
  public Set<Value.Kind> kinds() {
    return kinds;
  }

  /** A number of digits that is enough for each of its numbers, written with {@link #scale}. */
  public int precision() {
    return wholeDigits + scale;
  }

  /**
   * The most digits that one of its numbers, or the seconds of a timestamp, has after the point.
   */
  public int scale() {
    return scale;
  }

  /**
   * The value that a Java object stands for in this column, as when SQL inserts it. A declared type
   * must fit. Otherwise text is a number among numbers, a symbol among symbols if it can be one,
   * and in the language's syntax among terms. A column that has held nothing converts as {@link
   * Value#of}.
   *
   * @throws IllegalArgumentException if it does not fit
   */
  public Value convert(@Nullable Object object) {
    Term term = JavaValues.term(object);
    if (object instanceof Value
        || (declared == null && Set.of(Value.Kind.NULL).containsAll(kinds))) {
      return new Value(term);
    }
    ColumnType target = declared != null && isTemporal(declared) ? declared : type;
    if (declared == null && isNumeric(type)) {
      target = ColumnType.DECIMAL;
    } else if (declared == null && isWord(type)) {
      boolean isSymbol =
          kinds.contains(Value.Kind.SYMBOL) && Compound.isIdentifier(new Value(term).asText());
      target = isSymbol ? ColumnType.SYMBOL : ColumnType.TEXT;
    }
    return new Value(JavaValues.as(target, term));
  }

  @Override
  public String toString() {
    return name + ": " + type;
  }

  Column renamed(String other) {
    return new Column(other, declared, kinds, wholeDigits, scale, stringsAreIso);
  }

  /** This column, widened to hold the cells at {@code index} from row {@code from} on. */
  Column widened(Rows rows, int index, int from, TermStore terms) {
    EnumSet<Value.Kind> all = EnumSet.noneOf(Value.Kind.class);
    all.addAll(kinds);
    int whole = wholeDigits;
    int places = scale;
    boolean iso = stringsAreIso;
    for (int row = from; row < rows.size(); row++) {
      int value = rows.get(row, index);
      Value.Kind kind = Row.kindOf(value, terms);
      all.add(kind);
      if (kind == Value.Kind.DECIMAL) {
        BigDecimal number = Objects.requireNonNull(terms.number(value)).value();
        places = Math.max(places, number.scale());
        whole = Math.max(whole, number.precision() - number.scale());
      } else if (kind == Value.Kind.TEXT && iso) {
        String text = terms.textOf(value);
        iso = declared == ColumnType.DATE ? IsoDates.isDate(text) : IsoDates.isTimestamp(text);
        places = Math.max(places, iso ? IsoDates.fractionDigits(text) : 0);
      }
    }
    return new Column(name, declared, all, whole, places, iso);
  }

  private static ColumnType typeOf(Value.Kind kind) {
    return switch (kind) {
      case INTEGER, INF, SUP, NULL -> ColumnType.INTEGER;
      case DECIMAL -> ColumnType.DECIMAL;
      case TEXT -> ColumnType.TEXT;
      case SYMBOL -> ColumnType.SYMBOL;
      case COMPOUND -> ColumnType.TERM;
    };
  }

  private static ColumnType join(ColumnType a, ColumnType b) {
    if (a == b) {
      return a;
    }
    if (isNumeric(a) && isNumeric(b)) {
      return ColumnType.DECIMAL;
    }
    return isWord(a) && isWord(b) ? ColumnType.TEXT : ColumnType.TERM;
  }

  private static boolean isNumeric(ColumnType type) {
    return type == ColumnType.INTEGER || type == ColumnType.DECIMAL;
  }

  private static boolean isWord(ColumnType type) {
    return type == ColumnType.TEXT || type == ColumnType.SYMBOL || isTemporal(type);
  }

  private static boolean isTemporal(@Nullable ColumnType type) {
    return type == ColumnType.DATE || type == ColumnType.TIMESTAMP;
  }
}
