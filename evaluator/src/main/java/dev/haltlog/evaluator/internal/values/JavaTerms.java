package dev.haltlog.evaluator.internal.values;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.IsoDates;
import dev.haltlog.evaluator.internal.data.WrittenDate;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns Java objects into terms. Text is never parsed, so it cannot become anything but text. */
public final class JavaTerms {
  private final Function<Object, @Nullable Term> unwrap;

  /**
   * {@code unwrap} gives the term inside a value of the public API, and null for another object.
   */
  public JavaTerms(Function<Object, @Nullable Term> unwrap) {
    this.unwrap = unwrap;
  }

  /** Returns the name, if a predicate or a symbol can have it. */
  public static String name(String name) {
    if (!Compound.isIdentifier(name)) {
      throw new IllegalArgumentException(
          Text.quote(name) + " is no name: one starts in lower case, with letters, digits and _");
    }
    return name;
  }

  /** Variable arguments as a list. A lone null arrives in place of the array. */
  public static java.util.List<@Nullable Object> row(@Nullable Object @Nullable [] values) {
    return values == null ? Collections.singletonList(null) : Arrays.asList(values);
  }

  /** The term as a value of a column's type. Text is read as a cell of a data file would be. */
  public static Term as(ColumnType type, Term term) {
    if (term == SpecialValue.NULL) {
      return term;
    }
    String text = term instanceof Text it ? it.value() : term.toString();
    Term converted =
        switch (type) {
          case TEXT -> new Text(text);
          case SYMBOL -> Compound.isIdentifier(text) ? Compound.symbol(text) : null;
          case INTEGER, DECIMAL -> Cells.number(text, false);
          case TERM -> term instanceof Text ? parse(text) : term;
          case DATE, TIMESTAMP -> term instanceof Text ? date(type, text) : null;
        };
    if (converted == null
        || (type == ColumnType.INTEGER
            && converted instanceof Numeral number
            && !number.isInteger())) {
      throw new IllegalArgumentException(
          Text.quote(text) + " is no " + (type == ColumnType.DECIMAL ? "number" : type));
    }
    return converted;
  }

  /** A lone value has no other cells to settle the order of day and month. */
  private static @Nullable Term date(ColumnType type, String text) {
    WrittenDate date = WrittenDate.parse(text);
    if (date == null) {
      return null;
    }
    if (date.isAmbiguous() && date.order() == WrittenDate.Order.OPEN) {
      throw new IllegalArgumentException(
          Text.quote(text) + " may have the day or the month first; write it like 2024-03-05");
    }
    boolean dayFirst = date.second() <= 12;
    if (type == ColumnType.TIMESTAMP) {
      LocalDateTime time = date.timestamp(dayFirst);
      return time == null ? null : new Text(IsoDates.text(time));
    }
    LocalDate day = date.day(dayFirst);
    return day == null || !date.isWholeDay() ? null : new Text(day.toString());
  }

  private static Term parse(String text) {
    try {
      return Parser.value(new SourceText("<term>", text, null));
    } catch (ProgramException e) {
      throw new IllegalArgumentException(
          Text.quote(text) + " is no term: " + e.diagnostics().get(0).message(), e);
    }
  }

  public List<Term> terms(java.util.List<? extends @Nullable Object> objects) {
    List<Term> reversed = List.empty();
    for (Object object : objects) {
      reversed = reversed.prepend(term(object));
    }
    return reversed.reverse();
  }

  /**
   * A fact for each row; none if there are no rows.
   *
   * @throws IllegalArgumentException if the rows differ in length
   */
  public Optional<Dataset> dataset(
      String predicate, Iterable<? extends java.util.List<? extends @Nullable Object>> rows) {
    String name = name(predicate);
    TermStore store = new TermStore();
    Rows tuples = null;
    for (java.util.List<? extends @Nullable Object> row : rows) {
      tuples = tuples == null ? new Rows(row.size()) : tuples;
      if (row.size() != tuples.width()) {
        throw new IllegalArgumentException(
            "row %d of %s has %d values, but the first has %d"
                .formatted(tuples.size() + 1, name, row.size(), tuples.width()));
      }
      tuples.add(row.stream().mapToInt(it -> TermConverter.intern(store, term(it))).toArray());
    }
    return Optional.ofNullable(tuples)
        .map(it -> new Dataset(new Signature(name, it.width()), java.util.List.of(), store, it));
  }

  public Term term(@Nullable Object object) {
    if (object == null) {
      return SpecialValue.NULL;
    }
    Term wrapped = unwrap.apply(object);
    if (wrapped != null) {
      return wrapped;
    }
    if (object instanceof CharSequence || object instanceof Character) {
      return new Text(object.toString());
    }
    if (object instanceof Number number) {
      return number(number);
    }
    if (object instanceof Boolean) {
      return Compound.symbol(object.toString());
    }
    if (object instanceof java.util.List<?> items) {
      return Compound.list(terms(items), Compound.symbol(Compound.NIL));
    }
    if (object.getClass().isArray() && !(object instanceof byte[])) {
      return Compound.list(
          List.tabulate(Array.getLength(object), it -> term(Array.get(object, it))),
          Compound.symbol(Compound.NIL));
    }
    if (object instanceof java.sql.Timestamp time) {
      return term(time.toLocalDateTime());
    }
    if (object instanceof LocalDateTime time) {
      return new Text(IsoDates.text(time));
    }
    if (object instanceof java.time.temporal.Temporal
        || object instanceof java.sql.Date
        || object instanceof java.sql.Time
        || object instanceof java.util.UUID) {
      return new Text(object.toString());
    }
    throw new IllegalArgumentException(
        "a "
            + object.getClass().getTypeName()
            + " is no value: pass a number, a String, a Boolean, a date, a List, a Value or null");
  }

  /** A double counts as the decimal that it prints as, so 0.1 is one tenth. */
  private static Numeral number(Number number) {
    if (number instanceof Integer || number instanceof Long) {
      return Numeral.of(number.longValue());
    }
    if (!(number instanceof BigDecimal) && !Double.isFinite(number.doubleValue())) {
      throw new IllegalArgumentException(number + " is no exact number");
    }
    BigDecimal exact = new BigDecimal(number.toString());
    if (!Numeral.hasFewEnoughDigits(exact)) {
      throw new IllegalArgumentException(
          number + " would overflow: decimals have " + Numeral.MAX_DIGITS + " digits");
    }
    if (number instanceof BigInteger && new Numeral(exact).overflows()) {
      throw new IllegalArgumentException(number + " would overflow: integers have 64 bits");
    }
    return new Numeral(exact);
  }
}
