package dev.haltlog.evaluator.oracle;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** A term of the oracle's own syntax. A value is a term of numbers, texts, specials and funs. */
sealed interface OracleTerm {
  default List<OracleTerm> parts() {
    return List.of();
  }

  /** This term and all that are inside it. */
  default Stream<OracleTerm> subterms() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(OracleTerm::subterms));
  }

  record Variable(String name) implements OracleTerm {
    static final Variable ANONYMOUS = new Variable("_");
  }

  /** A name that {@code #const} defines. */
  record Constant(String name, OracleTerm definition) implements OracleTerm {}

  record Num(BigDecimal value) implements OracleTerm {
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

  record Text(String value) implements OracleTerm {}

  enum Special implements OracleTerm {
    INF,
    SUP,
    NULL
  }

  /** A symbol, a tuple, a list cell or another compound term. */
  record Fun(boolean negative, String name, List<OracleTerm> parts) implements OracleTerm {
    static final String TUPLE = "";
    static final String NIL = "[]";
    static final String CONS = "[|]";

    static Fun of(String name, OracleTerm... parts) {
      return new Fun(false, name, List.of(parts));
    }

    Fun negated() {
      return new Fun(!negative, name, parts);
    }

    Fun with(List<OracleTerm> others) {
      return new Fun(negative, name, others);
    }

    boolean hasSymbolOf(Fun other) {
      return negative == other.negative
          && name.equals(other.name)
          && parts.size() == other.parts.size();
    }
  }

  record Operation(OracleOperator operator, List<OracleTerm> parts) implements OracleTerm {}

  record Interval(OracleTerm low, OracleTerm high) implements OracleTerm {
    @Override
    public List<OracleTerm> parts() {
      return List.of(low, high);
    }
  }

  record Pool(List<OracleTerm> parts) implements OracleTerm {}
}
