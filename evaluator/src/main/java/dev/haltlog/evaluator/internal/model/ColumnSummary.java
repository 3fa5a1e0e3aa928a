package dev.haltlog.evaluator.internal.model;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.data.IsoDates;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.values.JavaTerms;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The name of a column, and what its values need of a type.
 *
 * <p>A summary starts empty, and is widened over rows into a new one. It never narrows, so a column
 * keeps its SQL type when rows are deleted. Immutable.
 */
public final class ColumnSummary {
  private static final int INTEGER_DIGITS = 19;

  private final String name;
  private final @Nullable ColumnType declared;
  private final Set<TermKind> kinds;
  private final int wholeDigits;
  private final int scale;

  /** Whether every string is ISO text, in a column that is declared to hold dates or timestamps. */
  private final boolean stringsAreIso;

  private final ColumnType type;

  /** A column that holds nothing yet. */
  public ColumnSummary(String name, @Nullable ColumnType declared) {
    this(name, declared, EnumSet.noneOf(TermKind.class), INTEGER_DIGITS, 0, isTemporal(declared));
  }

  private ColumnSummary(
      String name,
      @Nullable ColumnType declared,
      Set<TermKind> kinds,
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
                    .filter(it -> it != TermKind.NULL && !(it == TermKind.TEXT && stringsAreIso))
                    .map(ColumnSummary::typeOf))
            .reduce(ColumnSummary::join)
            .orElse(kinds.isEmpty() ? ColumnType.TEXT : ColumnType.INTEGER);
  }

  public String name() {
    return name;
  }

  public ColumnType type() {
    return type;
  }

  public Optional<ColumnType> declaredType() {
    return Optional.ofNullable(declared);
  }

  public Set<TermKind> kinds() {
    return kinds;
  }

  public int precision() {
    return wholeDigits + scale;
  }

  public int scale() {
    return scale;
  }

  /**
   * The term that another stands for in this column, as when SQL inserts it.
   *
   * @throws IllegalArgumentException if it does not fit
   */
  public Term convert(Term term) {
    if (declared == null && Set.of(TermKind.NULL).containsAll(kinds)) {
      return term;
    }
    ColumnType target = declared != null && isTemporal(declared) ? declared : type;
    if (declared == null && isNumeric(type)) {
      target = ColumnType.DECIMAL;
    } else if (declared == null && isWord(type)) {
      String text = term instanceof Text it ? it.value() : term.toString();
      boolean isSymbol = kinds.contains(TermKind.SYMBOL) && Compound.isIdentifier(text);
      target = isSymbol ? ColumnType.SYMBOL : ColumnType.TEXT;
    }
    return JavaTerms.as(target, term);
  }

  @Override
  public String toString() {
    return name + ": " + type;
  }

  public ColumnSummary renamed(String other) {
    return new ColumnSummary(other, declared, kinds, wholeDigits, scale, stringsAreIso);
  }

  /** This column, widened to hold the cells at {@code index} from row {@code from} on. */
  ColumnSummary widened(Rows rows, int index, int from, TermStore terms) {
    EnumSet<TermKind> all = EnumSet.noneOf(TermKind.class);
    all.addAll(kinds);
    int whole = wholeDigits;
    int places = scale;
    boolean iso = stringsAreIso;
    for (int row = from; row < rows.size(); row++) {
      int value = rows.get(row, index);
      TermKind kind = TermKind.of(value, terms);
      all.add(kind);
      if (kind == TermKind.DECIMAL) {
        BigDecimal number = Objects.requireNonNull(terms.number(value)).value();
        places = Math.max(places, number.scale());
        whole = Math.max(whole, number.precision() - number.scale());
      } else if (kind == TermKind.TEXT && iso) {
        String text = terms.textOf(value);
        iso = declared == ColumnType.DATE ? IsoDates.isDate(text) : IsoDates.isTimestamp(text);
        places = Math.max(places, iso ? IsoDates.fractionDigits(text) : 0);
      }
    }
    return new ColumnSummary(name, declared, all, whole, places, iso);
  }

  private static ColumnType typeOf(TermKind kind) {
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
