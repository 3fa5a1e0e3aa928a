package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.function.Function;

/** Writes terms in the language's own syntax, without recursion. */
public final class TermPrinter {
  private final StringBuilder out = new StringBuilder();
  private final Function<Variable, String> names;

  /** Terms and pieces of text that are still to be written, the next on top. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private TermPrinter(Function<Variable, String> names) {
    this.names = names;
  }

  static String print(Term term) {
    return print(term, Variable::label);
  }

  public static String print(Term term, Function<Variable, String> names) {
    TermPrinter printer = new TermPrinter(names);
    printer.pending.push(term);
    return printer.finish();
  }

  static String print(Operator operator, List<Term> operands) {
    TermPrinter printer = new TermPrinter(Variable::label);
    printer.schedule(operation(operator, operands));
    return printer.finish();
  }

  private String finish() {
    Outermost step = new Outermost();
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Term term) {
        term.accept(step);
      } else {
        out.append(next);
      }
    }
    return out.toString();
  }

  private StringBuilder schedule(List<Object> pieces) {
    pieces.reverse().forEach(pending::push);
    return out;
  }

  private static List<Object> compound(Compound term) {
    String sign = Compound.isNegated(term.name()) ? "-" : "";
    String name = Compound.unsigned(term.name());
    List<Term> arguments = term.children();
    if (name.equals(Compound.CONS)) {
      java.util.List<Term> items = new ArrayList<>();
      items.add(arguments.head());
      Term rest = arguments.last();
      while (rest instanceof Compound cell && cell.name().equals(Compound.CONS)) {
        items.add(cell.children().head());
        rest = cell.children().last();
      }
      List<Object> start = separated(sign + "[", List.ofAll(items), ",");
      return rest.equals(Compound.symbol(Compound.NIL))
          ? start.append("]")
          : start.appendAll(List.of("|", rest, "]"));
    }
    if (name.equals(Compound.TUPLE)) {
      return separated(sign + "(", arguments, ",").append(arguments.size() == 1 ? ",)" : ")");
    }
    return arguments.isEmpty()
        ? List.of(term.name())
        : separated(term.name() + "(", arguments, ",").append(")");
  }

  private static List<Object> operation(Operator operator, List<Term> operands) {
    int precedence = operator.precedence();
    int rightAssociative = operator == Operator.POWER ? 1 : 0;
    return switch (operator) {
      case POOL -> separated("(", operands, ";").append(")");
      case DIVIDE -> separated(operator.symbol() + "(", operands, ",").append(")");
      case ABSOLUTE -> List.of("|", operands.head(), "|");
      case NEGATE, COMPLEMENT ->
          operand(operands.head(), precedence + 1).prepend(operator.symbol());
      default ->
          operand(operands.head(), precedence + rightAssociative)
              .append(operator.symbol())
              .appendAll(operand(operands.last(), precedence + 1 - rightAssociative));
    };
  }

  private static List<Object> operand(Term term, int leastPrecedence) {
    boolean bracket =
        term instanceof Operation operation
            ? operation.operator().precedence() < leastPrecedence
            : term instanceof Numeral number && number.value().signum() < 0;
    return bracket ? List.of("(", term, ")") : List.of(term);
  }

  private static List<Object> separated(String opening, List<Term> terms, String separator) {
    return List.<Object>narrow(terms).intersperse(separator).prepend(opening);
  }

  /** Writes a leaf, or schedules the pieces of a term that has children. */
  private final class Outermost implements Term.Visitor<StringBuilder> {
    @Override
    public StringBuilder visit(Variable variable) {
      return out.append(names.apply(variable));
    }

    @Override
    public StringBuilder visit(Numeral numeral) {
      return out.append(numeral);
    }

    @Override
    public StringBuilder visit(Text text) {
      return out.append(text);
    }

    @Override
    public StringBuilder visit(SpecialValue special) {
      return out.append(special);
    }

    @Override
    public StringBuilder visit(Compound compound) {
      return schedule(compound(compound));
    }

    @Override
    public StringBuilder visit(Operation operation) {
      return schedule(operation(operation.operator(), operation.children()));
    }
  }
}
