package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.Term.Constant;
import dev.haltlog.evaluator.oracle.Term.Fun;
import dev.haltlog.evaluator.oracle.Term.Num;
import dev.haltlog.evaluator.oracle.Term.Operation;
import dev.haltlog.evaluator.oracle.Term.Pool;
import dev.haltlog.evaluator.oracle.Term.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Values for some variables, and what terms mean under them. */
record Binding(Map<Variable, Term> values) {
  static final Binding EMPTY = new Binding(Map.of());

  private static final BigDecimal LONGEST_INTERVAL = BigDecimal.valueOf(100);

  /**
   * What a term stands for: several terms for a pool or an interval, and none where arithmetic is
   * undefined. Unbound variables stay, with the arithmetic around them.
   */
  List<Term> expand(Term term) {
    if (term instanceof Variable variable) {
      return List.of(values.getOrDefault(variable, variable));
    }
    if (term instanceof Constant constant) {
      return expand(constant.definition());
    }
    if (term.parts().isEmpty()) {
      return List.of(term);
    }
    List<Term> terms = new ArrayList<>();
    if (term instanceof Pool) {
      term.parts().forEach(part -> terms.addAll(expand(part)));
      return terms;
    }
    for (List<Term> parts : expand(term.parts())) {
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
  List<List<Term>> expand(List<Term> terms) {
    List<List<Term>> rows = List.of(List.of());
    for (Term term : terms) {
      List<List<Term>> longer = new ArrayList<>();
      for (Term last : expand(term)) {
        for (List<Term> row : rows) {
          List<Term> next = new ArrayList<>(row);
          next.add(last);
          longer.add(next);
        }
      }
      rows = longer;
    }
    return rows;
  }

  /** The extensions of this binding under which the pattern stands for the value. */
  List<Binding> match(Term pattern, Term value) {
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
    for (Term term : pattern instanceof Pool ? pattern.parts() : expand(pattern)) {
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
  private List<Binding> solve(Operation operation, Term result) {
    Term left = operation.parts().get(0);
    if (operation.operator() == Operator.NEGATE) {
      return matchResult(left, Operator.NEGATE.of(result));
    }
    Term right = operation.parts().get(1);
    Term known = isGround(left) ? left : right;
    Term unknown = isGround(left) ? right : left;
    return switch (operation.operator()) {
      case ADD -> matchResult(unknown, Operator.SUBTRACT.of(result, known));
      case SUBTRACT ->
          matchResult(
              unknown,
              isGround(left) ? Operator.SUBTRACT.of(left, result) : Operator.ADD.of(result, right));
      case MULTIPLY ->
          expand(Operator.REMAINDER.of(result, known)).contains(new Num(0))
              ? matchResult(unknown, Operator.QUOTIENT.of(result, known))
              : List.of();
      default -> throw new IllegalArgumentException("cannot solve " + operation);
    };
  }

  private List<Binding> matchResult(Term pattern, Term calculation) {
    return expand(calculation).stream().flatMap(value -> match(pattern, value).stream()).toList();
  }

  private Binding with(Variable variable, Term value) {
    if (variable.equals(Variable.ANONYMOUS)) {
      return this;
    }
    Map<Variable, Term> more = new HashMap<>(values);
    more.put(variable, value);
    return new Binding(more);
  }

  static boolean isGround(Term term) {
    return !(term instanceof Variable) && term.parts().stream().allMatch(Binding::isGround);
  }

  private static List<Term> between(Term from, Term to) {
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
        .<Term>mapToObj(Num::new)
        .toList();
  }
}
