package dev.haltlog.evaluator;

import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.model.TermKind;
import dev.haltlog.evaluator.internal.terms.TermWriter;
import dev.haltlog.evaluator.internal.values.JavaTerms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A ground term: a number, a string, a symbol, a list or another compound term. Immutable, compared
 * by structure, and independent of any model.
 */
public final class Value {
  /** What a value is. Lists and tuples are compound, and {@code []} is a symbol. */
  public enum Kind {
    /** A whole number of 64 bits. */
    INTEGER,
    /** A number with a fraction, or beyond 64 bits. */
    DECIMAL,
    /** A string. */
    TEXT,
    /** A name without arguments. */
    SYMBOL,
    /** A name with arguments, a tuple, or a list that has items. */
    COMPOUND,
    /** {@code #null}, the missing value. */
    NULL,
    /** {@code #inf}, which is below every other value. */
    INF,
    /** {@code #sup}, which is above every other value. */
    SUP;

    static Kind of(TermKind kind) {
      return switch (kind) {
        case INTEGER -> INTEGER;
        case DECIMAL -> DECIMAL;
        case TEXT -> TEXT;
        case SYMBOL -> SYMBOL;
        case COMPOUND -> COMPOUND;
        case NULL -> NULL;
        case INF -> INF;
        case SUP -> SUP;
      };
    }
  }

  /** Turns the Java objects that the API takes, values among them, into terms. */
  static final JavaTerms JAVA_TERMS =
      new JavaTerms(it -> it instanceof Value value ? value.term : null);

  private final Term term;

  Value(Term term) {
    this.term = term;
  }

  /**
   * The value of a Java object. A {@link Number} becomes an exact number, a {@link CharSequence} a
   * string, a {@link Boolean} the symbol {@code true} or {@code false}, a {@link List} or an array
   * a list, a date, a time or a UUID its standard text, and null {@code #null}.
   *
   * @param object what to convert
   * @return its value
   * @throws IllegalArgumentException for any other object, or a number that the language lacks
   */
  public static Value of(@Nullable Object object) {
    return object instanceof Value value ? value : new Value(JAVA_TERMS.term(object));
  }

  /**
   * {@return a symbol such as {@code alice}, which differs from the string {@code "alice"}}
   *
   * @param name one that starts in lower case
   */
  public static Value symbol(String name) {
    return compound(name);
  }

  /**
   * {@return the term {@code name(arguments)}}
   *
   * @param name the function symbol
   * @param arguments each converted as by {@link #of}
   */
  public static Value compound(String name, @Nullable Object... arguments) {
    return new Value(
        new Compound(JavaTerms.name(name), JAVA_TERMS.terms(Arrays.asList(arguments))));
  }

  /**
   * {@return the tuple {@code (items)}}
   *
   * @param items each converted as by {@link #of}
   */
  public static Value tuple(@Nullable Object... items) {
    return new Value(new Compound(Compound.TUPLE, JAVA_TERMS.terms(Arrays.asList(items))));
  }

  /**
   * Reads a value in the language's syntax.
   *
   * @param text one term without variables
   * @return its value
   * @throws dev.haltlog.analysis.ProgramException if the text is not one ground term
   */
  public static Value parse(String text) {
    return new Value(Parser.value(new SourceText("<term>", text, null)));
  }

  /** {@return what this value is} */
  public Kind kind() {
    if (term instanceof Numeral number) {
      return number.isInteger() ? Kind.INTEGER : Kind.DECIMAL;
    }
    if (term instanceof Compound) {
      return term.children().isEmpty() ? Kind.SYMBOL : Kind.COMPOUND;
    }
    return term instanceof SpecialValue special ? Kind.valueOf(special.name()) : Kind.TEXT;
  }

  /**
   * {@return the integer}
   *
   * @throws IllegalStateException if this is none
   */
  public long asLong() {
    if (term instanceof Numeral number && number.isInteger()) {
      return number.value().longValueExact();
    }
    throw isNo("integer");
  }

  /**
   * {@return the number, whole or not}
   *
   * @throws IllegalStateException if this is none
   */
  public BigDecimal asDecimal() {
    if (term instanceof Numeral number) {
      return number.value();
    }
    throw isNo("number");
  }

  /** {@return a string's content without quotes; for any other value, {@link #toString}} */
  public String asText() {
    return term instanceof Text text ? text.value() : toString();
  }

  /**
   * {@return the function symbol} It is empty for a tuple, {@code []} for the empty list and {@code
   * [|]} for any other.
   *
   * @throws IllegalStateException if this is neither a symbol nor compound
   */
  public String name() {
    if (term instanceof Compound compound) {
      return compound.name();
    }
    throw isNo("symbol or compound term");
  }

  /** {@return the arguments of a compound term, and none for any other value} */
  public List<Value> arguments() {
    return term.children().map(Value::new).toJavaStream().toList();
  }

  /** {@return whether this is a list that ends in {@code []}} */
  public boolean isList() {
    return items(item -> {});
  }

  /**
   * {@return the items of a list}
   *
   * @throws IllegalStateException if this is none
   */
  public List<Value> asList() {
    List<Value> items = new ArrayList<>();
    if (!items(item -> items.add(new Value(item)))) {
      throw isNo("list");
    }
    return Collections.unmodifiableList(items);
  }

  Term term() {
    return term;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value that && term.equals(that.term);
  }

  @Override
  public int hashCode() {
    return term instanceof SpecialValue special ? special.name().hashCode() : term.hashCode();
  }

  /**
   * The value in the language's syntax.
   *
   * @throws LimitException if it shares so many subterms that it is too large to print
   */
  @Override
  public String toString() {
    if (term.nodes() > TermWriter.MAX_NODES) {
      throw new LimitException(TermWriter.tooLarge("a term"));
    }
    return term.toString();
  }

  private boolean items(Consumer<Term> visitor) {
    Term rest = term;
    while (rest instanceof Compound cell && cell.name().equals(Compound.CONS)) {
      visitor.accept(cell.children().head());
      rest = cell.children().last();
    }
    return rest.equals(Compound.symbol(Compound.NIL));
  }

  private IllegalStateException isNo(String wanted) {
    return new IllegalStateException((term.nodes() < 50 ? term : "this term") + " is no " + wanted);
  }
}
