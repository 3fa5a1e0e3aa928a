package dev.haltlog.evaluator;

import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Numeral;
import dev.haltlog.analysis.internal.syntax.Special;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Text;
import io.vavr.collection.List;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Turns Java objects into terms. Text is never parsed, so it cannot become anything but text. */
final class JavaValues {
  private JavaValues() {}

  static String name(String name) {
    if (!Compound.isIdentifier(name)) {
      throw new IllegalArgumentException(
          Text.quote(name) + " is no name: one starts in lower case, with letters, digits and _");
    }
    return name;
  }

  static List<Term> terms(java.util.List<? extends @Nullable Object> objects) {
    List<Term> reversed = List.empty();
    for (Object object : objects) {
      reversed = reversed.prepend(term(object));
    }
    return reversed.reverse();
  }

  static Term term(@Nullable Object object) {
    if (object == null) {
      return Special.NULL;
    }
    if (object instanceof Value value) {
      return value.term();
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
    throw new IllegalArgumentException(
        "a "
            + object.getClass().getName()
            + " is no value: pass a number, a String, a Boolean, a List, a Value or null");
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
    if (!Numeral.hasFewEnoughDigits(exact) || new Numeral(exact).overflows()) {
      throw new IllegalArgumentException(number + " would overflow: integers have 64 bits");
    }
    return new Numeral(exact);
  }
}
