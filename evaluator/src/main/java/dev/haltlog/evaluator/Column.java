package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.evaluator.internal.model.ColumnSummary;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A column of a table, and what it holds. Immutable. */
public final class Column {
  private final ColumnSummary summary;
  private final Set<Value.Kind> kinds;

  Column(ColumnSummary summary) {
    this.summary = summary;
    Set<Value.Kind> all = EnumSet.noneOf(Value.Kind.class);
    summary.kinds().forEach(it -> all.add(Value.Kind.of(it)));
    this.kinds = Collections.unmodifiableSet(all);
  }

  /**
   * {@return the name from {@code #table}, else from a data file's header, else {@code c1} and so
   * on}
   */
  public String name() {
    return summary.name();
  }

  /**
   * {@return the declared type where the values allow it, and else the narrowest that holds them}
   * Any column may hold {@code #null}, a numeric one also {@code #inf} and {@code #sup}, and one of
   * text also symbols. A column is one of dates or timestamps only if it is declared so.
   */
  public ColumnType type() {
    return summary.type();
  }

  /** {@return the type that {@code #table} gives it} */
  public Optional<ColumnType> declaredType() {
    return summary.declaredType();
  }

  /**
   * {@return the kinds of its values} In a {@link LiveModel}, those of deleted rows still count.
   */
  public Set<Value.Kind> kinds() {
    return kinds;
  }

  /**
   * {@return a number of digits that is enough for each of its numbers, written with {@link
   * #scale}}
   */
  public int precision() {
    return summary.precision();
  }

  /**
   * {@return the most digits that one of its numbers, or the seconds of a timestamp, has after the
   * point}
   */
  public int scale() {
    return summary.scale();
  }

  /**
   * {@return the value that a Java object stands for in this column, as when SQL inserts it} A
   * declared type must fit. Otherwise text is a number among numbers, a symbol among symbols if it
   * can be one, and in the language's syntax among terms. A column that has held nothing converts
   * as {@link Value#of}.
   *
   * @param object any that {@link Value#of} takes; a {@link Value} stays as it is
   * @throws IllegalArgumentException if it does not fit
   */
  public Value convert(@Nullable Object object) {
    return object instanceof Value value
        ? value
        : new Value(summary.convert(Value.JAVA_TERMS.term(object)));
  }

  /** Two of these are equal if they stand for the very same column of one table. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column that && summary.equals(that.summary);
  }

  @Override
  public int hashCode() {
    return summary.hashCode();
  }

  @Override
  public String toString() {
    return summary.toString();
  }
}
