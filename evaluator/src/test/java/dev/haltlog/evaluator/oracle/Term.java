package dev.haltlog.evaluator.oracle;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** A term of the oracle's own syntax. A value is a term of numbers, texts, specials and funs. */
sealed interface Term {
  default List<Term> parts() {
    return List.of();
  }

  /** This term and all that are inside it. */
  default Stream<Term> subterms() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(Term::subterms));
  }

  record Variable(String name) implements Term {
    static final Variable ANONYMOUS = new Variable("_");
  }

  /** A name that {@code #const} defines. */
  record Constant(String name, Term definition) implements Term {}

  record Num(BigDecimal value) implements Term {
    public Num {
      value = value.stripTrailingZeros();
    }

    Num(long value) {
      this(BigDecimal.valueOf(value));
    }

    boolean isInteger() {
      return value.scale() <= 0;
    }
  }

  record Text(String value) implements Term {}

  enum Special implements Term {
    INF,
    SUP,
    NULL
  }

  /** A symbol, a tuple, a list cell or another compound term. */
  record Fun(boolean negative, String name, List<Term> parts) implements Term {
    static final String TUPLE = "";
    static final String NIL = "[]";
    static final String CONS = "[|]";

    static Fun of(String name, Term... parts) {
      return new Fun(false, name, List.of(parts));
    }

    Fun negated() {
      return new Fun(!negative, name, parts);
    }

    Fun with(List<Term> others) {
      return new Fun(negative, name, others);
    }

    boolean hasSymbolOf(Fun other) {
      return negative == other.negative
          && name.equals(other.name)
          && parts.size() == other.parts.size();
    }
  }

  record Operation(Operator operator, List<Term> parts) implements Term {}

  record Interval(Term low, Term high) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(low, high);
    }
  }

  record Pool(List<Term> parts) implements Term {}
}
