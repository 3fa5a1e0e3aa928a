package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Constant;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Operation;
import dev.haltlog.evaluator.oracle.OracleTerm.Pool;
import dev.haltlog.evaluator.oracle.OracleTerm.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Values for some variables, and what terms mean under them. */
record Binding(Map<Variable, OracleTerm> values) {
  static final Binding EMPTY = new Binding(Map.of());

  private static final BigDecimal LONGEST_INTERVAL = BigDecimal.valueOf(100);

  /**
   * What a term stands for: several terms for a pool or an interval, and none where arithmetic is
   * undefined. Unbound variables stay, with the arithmetic around them.
   */
  List<OracleTerm> expand(OracleTerm term) {
    if (term instanceof Variable variable) {
      return List.of(values.getOrDefault(variable, variable));
    }
    if (term instanceof Constant constant) {
      return expand(constant.definition());
    }
    if (term.parts().isEmpty()) {
      return List.of(term);
    }
    List<OracleTerm> terms = new ArrayList<>();
    if (term instanceof Pool) {
      term.parts().forEach(part -> terms.addAll(expand(part)));
      return terms;
    }
    for (List<OracleTerm> parts : expand(term.parts())) {
      if (term instanceof Fun fun) {
        terms.add(fun.with(parts));
      } else if (!(term instanceof Operation operation)) {
        terms.addAll(between(parts.get(0), parts.get(1)));
      } else if (parts.stream().allMatch(Binding::isGround)) {
        operation.operator().apply(parts).ifPresent(terms::add);
      } else {
        terms.add(new Operation(operation.operator(), parts));
      }
    }
    return terms;
  }

  /** Every way to expand each of the terms. */
  List<List<OracleTerm>> expand(List<OracleTerm> terms) {
    List<List<OracleTerm>> rows = List.of(List.of());
    for (OracleTerm term : terms) {
      List<List<OracleTerm>> longer = new ArrayList<>();
      for (OracleTerm last : expand(term)) {
        for (List<OracleTerm> row : rows) {
          List<OracleTerm> next = new ArrayList<>(row);
          next.add(last);
          longer.add(next);
        }
      }
      rows = longer;
    }
    return rows;
  }

  /** The extensions of this binding under which the pattern stands for the value. */
  List<Binding> match(OracleTerm pattern, OracleTerm value) {
    if (pattern instanceof Fun fun) {
      if (!(value instanceof Fun other && fun.hasSymbolOf(other))) {
        return List.of();
      }
      List<Binding> found = List.of(this);
      for (int i = 0; i < fun.parts().size(); i++) {
        List<Binding> next = new ArrayList<>();
        for (Binding binding : found) {
          next.addAll(binding.match(fun.parts().get(i), other.parts().get(i)));
        }
        found = next;
      }
      return found;
    }
    List<Binding> found = new ArrayList<>();
    for (OracleTerm term : pattern instanceof Pool ? pattern.parts() : expand(pattern)) {
      if (term instanceof Fun || pattern instanceof Pool) {
        found.addAll(match(term, value));
      } else if (term instanceof Variable variable) {
        found.add(with(variable, value));
      } else if (term instanceof Operation operation) {
        found.addAll(solve(operation, value));
      } else if (term.equals(value)) {
        found.add(this);
      }
    }
    return found;
  }

  /** Runs an operation backwards, to its one operand that is not known. */
  private List<Binding> solve(Operation operation, OracleTerm result) {
    OracleTerm left = operation.parts().get(0);
    if (operation.operator() == OracleOperator.NEGATE) {
      return matchResult(left, OracleOperator.NEGATE.of(result));
    }
    OracleTerm right = operation.parts().get(1);
    OracleTerm known = isGround(left) ? left : right;
    OracleTerm unknown = isGround(left) ? right : left;
    return switch (operation.operator()) {
      case ADD -> matchResult(unknown, OracleOperator.SUBTRACT.of(result, known));
      case SUBTRACT ->
          matchResult(
              unknown,
              isGround(left)
                  ? OracleOperator.SUBTRACT.of(left, result)
                  : OracleOperator.ADD.of(result, right));
      case MULTIPLY ->
          expand(OracleOperator.REMAINDER.of(result, known)).contains(new Num(0))
              ? matchResult(unknown, OracleOperator.QUOTIENT.of(result, known))
              : List.of();
      default -> throw new IllegalArgumentException("cannot solve " + operation);
    };
  }

  private List<Binding> matchResult(OracleTerm pattern, OracleTerm calculation) {
    return expand(calculation).stream().flatMap(value -> match(pattern, value).stream()).toList();
  }

  private Binding with(Variable variable, OracleTerm value) {
    if (variable.equals(Variable.ANONYMOUS)) {
      return this;
    }
    Map<Variable, OracleTerm> more = new HashMap<>(values);
    more.put(variable, value);
    return new Binding(more);
  }

  static boolean isGround(OracleTerm term) {
    return !(term instanceof Variable) && term.parts().stream().allMatch(Binding::isGround);
  }

  private static List<OracleTerm> between(OracleTerm from, OracleTerm to) {
    if (!(from instanceof Num low
        && low.isInteger()
        && to instanceof Num high
        && high.isInteger())) {
      return List.of();
    }
    if (high.value().subtract(low.value()).compareTo(LONGEST_INTERVAL) > 0) {
      throw new TooLarge();
    }
    return LongStream.rangeClosed(low.value().longValueExact(), high.value().longValueExact())
        .<OracleTerm>mapToObj(Num::new)
        .toList();
  }
}
