package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import java.util.List;
import java.util.function.Function;

/**
 * What a column or a variable mostly holds, so that joins find matches. Only one rule is strict: a
 * fraction reaches nothing but a {@link #DECIMAL}. An integer operation on a fraction is an error,
 * and the naive evaluator has no notion of errors.
 */
enum Sort {
  INTEGER,
  SYMBOL,
  STRING,
  PAIR,
  TREE,
  LIST,
  ANY,
  DECIMAL;

  /** A function symbol that builds a term of some sort. */
  record Shape(String name, List<Sort> parts) {
    Fun build(Function<Sort, OracleTerm> part) {
      return new Fun(false, name, parts.stream().map(part).toList());
    }
  }

  List<Shape> shapes() {
    return switch (this) {
      case PAIR -> List.of(new Shape(Fun.TUPLE, List.of(INTEGER, SYMBOL)));
      case TREE -> List.of(new Shape("f", List.of(TREE)), new Shape("g", List.of(INTEGER, TREE)));
      case LIST -> List.of(new Shape(Fun.CONS, List.of(INTEGER, LIST)));
      case ANY ->
          List.of(
              new Shape("f", List.of(ANY)),
              new Shape("f", List.of(ANY, ANY)),
              new Shape(Fun.TUPLE, List.of(ANY)),
              new Shape(Fun.TUPLE, List.of(ANY, ANY)));
      default -> List.of();
    };
  }

  boolean admits(Sort other) {
    return this == other || (this == ANY && other != DECIMAL);
  }
}
