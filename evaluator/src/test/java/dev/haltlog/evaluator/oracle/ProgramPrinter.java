package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleLiteral.Aggregate;
import dev.haltlog.evaluator.oracle.OracleLiteral.Cardinality;
import dev.haltlog.evaluator.oracle.OracleLiteral.Compare;
import dev.haltlog.evaluator.oracle.OracleLiteral.Conditional;
import dev.haltlog.evaluator.oracle.OracleLiteral.Element;
import dev.haltlog.evaluator.oracle.OracleLiteral.Guard;
import dev.haltlog.evaluator.oracle.OracleLiteral.Plain;
import dev.haltlog.evaluator.oracle.OracleLiteral.Relation;
import dev.haltlog.evaluator.oracle.OracleLiteral.Sign;
import dev.haltlog.evaluator.oracle.OracleLiteral.Summary;
import dev.haltlog.evaluator.oracle.OracleTerm.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes a sample as text. Statements, bodies, conditions and the sides of equations are shuffled,
 * so the text does not give away the order that naive evaluation relies on.
 */
final class ProgramPrinter {
  private final OracleTermPrinter terms;
  private final Dice dice;

  private ProgramPrinter(OracleTermPrinter terms, Dice dice) {
    this.terms = terms;
    this.dice = dice;
  }

  static String print(GeneratedProgram sample, OracleTermPrinter terms) {
    ProgramPrinter printer = new ProgramPrinter(terms, new Dice(~sample.seed()));
    List<String> lines = new ArrayList<>();
    for (Constant constant : sample.constants()) {
      lines.add("#const " + constant.name() + " = " + terms.print(constant.definition()) + ".\n");
    }
    sample.strata().forEach(stratum -> stratum.forEach(rule -> lines.add(printer.rule(rule))));
    return String.join("", printer.dice.shuffled(lines));
  }

  private String rule(Rule rule) {
    StringBuilder text = new StringBuilder(rule.head().map(terms::atom).orElse(""));
    String separator = " :- ";
    for (OracleLiteral literal : dice.shuffled(rule.body())) {
      text.append(separator).append(literal(literal));
      separator = literal instanceof Conditional ? "; " : ", ";
    }
    return text.append(".\n").toString();
  }

  private String literal(OracleLiteral literal) {
    if (literal instanceof Plain it) {
      return sign(it.sign()) + terms.atom(it.atom());
    }
    if (literal instanceof Compare it) {
      List<OracleTerm> sides = List.of(it.left(), it.right());
      return sign(it.sign())
          + terms.print(
              it.relation() == Relation.EQUAL ? dice.shuffled(sides) : sides,
              relation(it.relation()));
    }
    if (literal instanceof Conditional it) {
      return literal(it.literal()) + condition(it.condition());
    }
    if (literal instanceof Cardinality it) {
      return sign(it.sign()) + guarded(braces(it.elements(), this::literal), it.guards());
    }
    Aggregate it = (Aggregate) literal;
    String elements = braces(it.elements(), this::element);
    return sign(it.sign()) + guarded(summary(it.summary()) + elements, it.guards());
  }

  private String element(Element element) {
    return terms.print(element.tuple(), ",") + condition(element.condition());
  }

  private String condition(List<OracleLiteral> literals) {
    return literals.isEmpty()
        ? ""
        : dice.shuffled(literals).stream()
            .map(this::literal)
            .collect(Collectors.joining(", ", " : ", ""));
  }

  private static <T> String braces(List<T> elements, Function<T, String> print) {
    return elements.stream().map(print).collect(Collectors.joining("; ", "{ ", " }"));
  }

  private String guarded(String aggregate, List<Guard> guards) {
    String text = aggregate;
    for (Guard guard : guards) {
      boolean implied = guard.relation() == Relation.AT_MOST && dice.percent(70);
      String relation = implied ? " " : relation(guard.relation());
      String bound = terms.print(guard.bound());
      text = guard.onLeft() ? bound + relation + text : text + relation + bound;
    }
    return text;
  }

  private static String sign(Sign sign) {
    return switch (sign) {
      case POSITIVE -> "";
      case NOT -> "not ";
      case NOT_NOT -> "not not ";
    };
  }

  private static String relation(Relation relation) {
    return switch (relation) {
      case EQUAL -> " = ";
      case UNEQUAL -> " != ";
      case LESS -> " < ";
      case AT_MOST -> " <= ";
      case GREATER -> " > ";
      case AT_LEAST -> " >= ";
    };
  }

  private static String summary(Summary summary) {
    return switch (summary) {
      case COUNT -> "#count";
      case SUM -> "#sum";
      case SUM_POSITIVE -> "#sum+";
      case MIN -> "#min";
      case MAX -> "#max";
    };
  }
}
