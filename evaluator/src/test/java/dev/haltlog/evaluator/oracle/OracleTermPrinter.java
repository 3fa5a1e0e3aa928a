package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Constant;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Interval;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Operation;
import dev.haltlog.evaluator.oracle.OracleTerm.Pool;
import dev.haltlog.evaluator.oracle.OracleTerm.Special;
import dev.haltlog.evaluator.oracle.OracleTerm.Text;
import dev.haltlog.evaluator.oracle.OracleTerm.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes terms with as few parentheses as precedence allows, so that parsing is tested too. */
enum OracleTermPrinter {
  HALTLOG,
  /** Lists are {@code _nil} and {@code _cons}, which sort among the other names as lists do. */
  CLINGO;

  String print(OracleTerm term) {
    if (term instanceof Variable it) {
      return it.name();
    }
    if (term instanceof Constant it) {
      return it.name();
    }
    if (term instanceof Num it) {
      return it.value().toPlainString();
    }
    if (term instanceof Text it) {
      return '"'
          + it.value().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
          + '"';
    }
    if (term instanceof Special it) {
      return switch (it) {
        case INF -> "#inf";
        case SUP -> "#sup";
        case NULL -> "#null";
      };
    }
    if (term instanceof Fun it) {
      return (it.negative() ? "-" : "") + unsigned(it);
    }
    if (term instanceof Interval it) {
      return operand(it.low(), 1) + ".." + operand(it.high(), 1);
    }
    return term instanceof Operation it ? operation(it) : "(" + print(term.parts(), ";") + ")";
  }

  String print(List<OracleTerm> terms, String separator) {
    return terms.stream().map(this::print).collect(Collectors.joining(separator));
  }

  /** A pool of atoms shares its predicate, as in {@code p(1,2;3,4)}. */
  String atom(OracleTerm atom) {
    if (!(atom instanceof Pool)) {
      return print(atom);
    }
    return atom.parts().stream()
        .map(it -> print(it.parts(), ","))
        .collect(
            Collectors.joining(";", print(((Fun) atom.parts().get(0)).with(List.of())) + "(", ")"));
  }

  private String unsigned(Fun fun) {
    String arguments = print(fun.parts(), ",");
    return switch (fun.name()) {
      case Fun.TUPLE -> "(" + arguments + (fun.parts().size() == 1 ? ",)" : ")");
      case Fun.NIL -> this == CLINGO ? "_nil" : "[]";
      case Fun.CONS -> this == CLINGO ? "_cons(" + arguments + ")" : list(fun);
      default -> fun.parts().isEmpty() ? fun.name() : fun.name() + "(" + arguments + ")";
    };
  }

  private String list(Fun first) {
    List<OracleTerm> items = new ArrayList<>(first.parts().subList(0, 1));
    OracleTerm rest = first.parts().get(1);
    while (rest instanceof Fun cell && !cell.negative() && cell.name().equals(Fun.CONS)) {
      items.add(cell.parts().get(0));
      rest = cell.parts().get(1);
    }
    return "[" + print(items, ",") + (rest.equals(Fun.of(Fun.NIL)) ? "" : "|" + print(rest)) + "]";
  }

  private String operation(Operation operation) {
    OracleOperator operator = operation.operator();
    List<OracleTerm> parts = operation.parts();
    int level = operator.precedence;
    return switch (operator) {
      case ABSOLUTE -> "|" + print(parts.get(0)) + "|";
      case DIVIDE -> operator.symbol + "(" + print(parts, ",") + ")";
      case NEGATE, COMPLEMENT -> operator.symbol + operand(parts.get(0), level);
      case POWER -> operand(parts.get(0), level + 1) + "**" + operand(parts.get(1), level);
      default -> operand(parts.get(0), level) + operator.symbol + operand(parts.get(1), level + 1);
    };
  }

  private String operand(OracleTerm term, int leastPrecedence) {
    boolean loose =
        term instanceof Interval
            || (term instanceof Operation it && it.operator().precedence < leastPrecedence);
    return loose ? "(" + print(term) + ")" : print(term);
  }
}
