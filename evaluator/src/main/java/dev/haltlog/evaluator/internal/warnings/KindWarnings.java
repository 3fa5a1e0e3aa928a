package dev.haltlog.evaluator.internal.warnings;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.typing.AbstractValues;
import dev.haltlog.evaluator.internal.typing.ValueFlow;
import dev.haltlog.evaluator.internal.typing.ValueFlow.Operand;
import dev.haltlog.evaluator.internal.typing.ValueFlow.ValueUse;
import dev.haltlog.evaluator.internal.typing.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Warns where a rule joins, compares or computes with values of the wrong kinds. To keep false
 * alarms rare, it speaks only where all the values that can get there are wrong.
 */
final class KindWarnings {
  private static final String DATE_HINT =
      "write dates in rules like \"2024-03-05\" or \"2024-03-05T10:15:00\", and make sure that"
          + " #table declares the column date or timestamp";
  private static final String DIVIDE_HINT =
      "to divide decimals, write @divide(X,Y,Places); for a whole quotient, use integers alone";

  private final ValueUse use;

  private KindWarnings(ValueUse use) {
    this.use = use;
  }

  /** The warning for a use, or null if it needs none. */
  static @Nullable Diagnostic of(ValueUse use) {
    Operand left = use.left();
    Operand right = use.right();
    KindWarnings warnings = new KindWarnings(use);
    if (isNull(left) || isNull(right)) {
      return warnings.testForNull(isNull(left) ? right : left);
    }
    if (!left.contents().isKnown() || !right.contents().isKnown()) {
      return null;
    }
    return switch (use.role()) {
      case JOIN, INEQUALITY ->
          either(warnings.equality(left, right), warnings.equality(right, left));
      case ORDER -> either(warnings.order(left, right), warnings.order(right, left));
      case EXTREMUM -> warnings.order(left, left);
      case ARITHMETIC, SUM -> warnings.arithmetic(left);
      case QUOTIENT -> warnings.quotient(left);
    };
  }

  /** The warnings for facts that divide decimals, or that break a declared type of dates. */
  static List<Diagnostic> ofFacts(CoreProgram program, ValueFlow flow) {
    List<Diagnostic> warnings = new ArrayList<>();
    Iterator<Span> places = program.factSpans().iterator();
    for (Atom fact : program.facts()) {
      Span place = places.hasNext() ? places.next() : null;
      if (place != null && fact.arguments().exists(KindWarnings::isTruncated)) {
        warnings.add(truncation(place));
      }
    }
    for (Statement.Declaration table : program.directives(Statement.Declaration.class)) {
      for (ArgumentPosition argument : ArgumentPosition.of(table.signature())) {
        Statement.DeclaredColumn column = table.columns().get(argument.index());
        ValueKind wanted =
            column.type() == ColumnType.DATE ? ValueKind.ISO_DATE : ValueKind.ISO_TIMESTAMP;
        AbstractValues contents = flow.at(argument);
        if ((column.type() == ColumnType.DATE || column.type() == ColumnType.TIMESTAMP)
            && contents.isKnown()
            && !contents.hasOnly(
                it ->
                    it == wanted
                        || (it == ValueKind.LOOSE_TIMESTAMP
                            && wanted == ValueKind.ISO_TIMESTAMP))) {
          warnings.add(
              table
                  .span()
                  .warning(
                      "column %s is declared %s, but facts or rules give it values that are no such ISO text"
                          .formatted(column.name(), column.type()),
                      "write them like "
                          + (wanted == ValueKind.ISO_DATE
                              ? "\"2024-03-05\""
                              : "\"2024-03-05T10:15:00\"")));
        }
      }
    }
    return warnings;
  }

  /** Judges the case that the first operand is the one with strings, or else with symbols. */
  private @Nullable Diagnostic equality(Operand first, Operand second) {
    AbstractValues own = first.contents();
    AbstractValues other = second.contents();
    if (own.hasOnly(ValueKind::isString) && !other.hasStrings()) {
      return warn(
          describe(second) + neverEquals(second) + describe(first), stringHint(first, second));
    }
    if (isDates(own) && isDates(other) && Collections.disjoint(dateKinds(own), dateKinds(other))) {
      return warn(
          describe(first)
              + neverEquals(first)
              + describe(second)
              + ": their dates are spelled differently",
          DATE_HINT);
    }
    boolean joinsColumns = first.argument() != null && second.argument() != null;
    if (joinsColumns
        && own.hasOnly(ValueKind.SYMBOL::equals)
        && other.hasOnly(ValueKind::isNumber)) {
      return warn(
          describe(first) + neverEquals(first) + describe(second),
          "check the order of the arguments");
    }
    return null;
  }

  private @Nullable Diagnostic order(Operand first, Operand second) {
    AbstractValues own = first.contents();
    AbstractValues other = second.contents();
    String compared = "this compares " + describe(first) + " with " + describe(second);
    if (own.hasOnly(ValueKind::isString) && !other.hasStrings() && !other.has(ValueKind.COMPOUND)) {
      return warn(compared + ", and any string is greater", stringHint(first, second));
    }
    if (own.hasOnly(ValueKind.SYMBOL::equals) && other.hasOnly(ValueKind::isNumber)) {
      return warn(
          compared + ", and any symbol is greater",
          first.isLiteral()
              ? "give "
                  + first.term()
                  + " a value with #const or -c; a variable starts with a capital letter"
              : "check the order of the arguments");
    }
    if (own.has(ValueKind.UNPADDED_TIME) && other.hasOnly(ValueKind::isString)) {
      return warn(
          "times are compared letter by letter, so \"9:05\" is after \"10:00\": " + describe(first),
          "write each hour with two digits");
    }
    return isDates(own) ? orderOfDates(first, second, compared) : null;
  }

  private @Nullable Diagnostic orderOfDates(Operand first, Operand second, String compared) {
    AbstractValues own = first.contents();
    AbstractValues other = second.contents();
    if (own.has(ValueKind.OTHER_DATE)) {
      return warn(
          "dates that are not ISO text are compared letter by letter, not by time: "
              + describe(first),
          DATE_HINT);
    }
    if (own.has(ValueKind.OFFSET_TIMESTAMP) && !first.isLiteral()) {
      return warn(
          "times with offsets such as +02:00 are compared letter by letter, not by time: "
              + describe(first),
          DATE_HINT);
    }
    boolean otherHasT = other.has(ValueKind.ISO_TIMESTAMP) || other.has(ValueKind.LOOSE_TIMESTAMP);
    if (own.has(ValueKind.SPACED_TIMESTAMP) && (otherHasT || other.has(ValueKind.UTC_TIMESTAMP))) {
      return warn(
          compared + ", but on one day a time after a space sorts before any after a T", DATE_HINT);
    }
    if (otherHasT && (own.has(ValueKind.UTC_TIMESTAMP) || own.has(ValueKind.OFFSET_TIMESTAMP))) {
      return warn(compared + ", letter by letter, though only the first has a zone", DATE_HINT);
    }
    if (hasGapsAsText(own) && !testsForGaps()) {
      return warn(
          "missing dates are text here, and are compared as if they were dates: " + describe(first),
          DATE_HINT);
    }
    return null;
  }

  private @Nullable Diagnostic testForNull(Operand tested) {
    return hasGapsAsText(tested.contents()) && !testsForGaps()
        ? warn(
            "this tests for #null, but in a column of text a missing value is a string, such as"
                + " \"\": "
                + describe(tested),
            "test for that string; or declare the column a number, a date or a symbol in #table")
        : null;
  }

  private static boolean hasGapsAsText(AbstractValues contents) {
    return contents.has(ValueKind.EMPTY) || contents.has(ValueKind.MISSING_MARKER);
  }

  /** Whether the rule sees to strings such as "" and "NA" by itself. */
  private boolean testsForGaps() {
    return use.clause()
        .goals()
        .exists(goal -> goal instanceof Goal.Compare it && (isGap(it.left()) || isGap(it.right())));
  }

  private static boolean isNull(Operand operand) {
    return operand.isLiteral() && operand.term() == SpecialValue.NULL;
  }

  private static boolean isGap(Term term) {
    return term instanceof Text it && (it.value().isEmpty() || Cells.isMissingMarker(it.value()));
  }

  private @Nullable Diagnostic arithmetic(Operand operand) {
    if (!operand.contents().hasOnly(ValueKind::isString)) {
      return null;
    }
    boolean isSum = use.role() == ValueFlow.Role.SUM;
    return warn(
        "this "
            + (isSum ? "sums " : "computes with ")
            + describe(operand)
            + (isSum ? ", and a string adds nothing" : ", and arithmetic on a string is undefined"),
        operand.isLiteral() ? "write a number without quotes" : numericHint(operand));
  }

  private @Nullable Diagnostic quotient(Operand operand) {
    if (isTruncated(operand.term())) {
      return truncation(use.span());
    }
    return operand.contents().has(ValueKind.DECIMAL)
        ? warn(
            "/ divides integers, but "
                + (operand.isLiteral()
                    ? operand.term() + " is written as"
                    : operand.term() + " can be")
                + " a decimal: a whole one loses its remainder, and a fraction is an error",
            DIVIDE_HINT)
        : null;
  }

  private static Diagnostic truncation(Span span) {
    return span.warning(
        "/ divides integers, and drops the remainder even of numbers that are written as decimals",
        DIVIDE_HINT);
  }

  private static String stringHint(Operand strings, Operand other) {
    AbstractValues others = other.contents();
    if (strings.isLiteral() && strings.term() instanceof Text text) {
      if (!others.hasNumbers()) {
        return "write it without quotes, or declare that column text in #table";
      }
      if (text.value().isEmpty() || Cells.isMissingMarker(text.value())) {
        return "a missing number is #null";
      }
      return isDates(strings.contents())
          ? DATE_HINT
          : "write a number without quotes, or declare that column text in #table";
    }
    if (others.has(ValueKind.COMPOUND)) {
      return "to read lists and other terms from a file, declare that column term in #table";
    }
    if (!others.hasNumbers()) {
      return (other.isLiteral()
              ? "write " + Text.quote(other.term().toString()) + ", in the same case as the data"
              : "put those symbols in quotes")
          + ", or declare that column symbol in #table";
    }
    if (isDates(strings.contents())) {
      return "a date is ISO text in quotes, as in \"2024-03-05\"";
    }
    return numericHint(strings)
        + (other.isLiteral()
            ? "; or write " + Text.quote(other.term().toString())
            : "; or declare both text");
  }

  private static String numericHint(Operand strings) {
    ArgumentPosition source = strings.contents().stringSource();
    return "give "
        + (source == null ? "it" : place(source))
        + " numbers: in a fact without quotes, or for a file by the type integer or decimal in"
        + " #table";
  }

  /** Reads like "the symbol a", "the strings in argument 1 of p/2" or "the numbers in X". */
  private static String describe(Operand operand) {
    AbstractValues contents = operand.contents();
    String noun = "term";
    if (contents.hasOnly(ValueKind::isString)) {
      noun = "string";
    } else if (contents.hasOnly(ValueKind::isNumber)) {
      noun = "number";
    } else if (contents.hasOnly(ValueKind.SYMBOL::equals)) {
      noun = "symbol";
    }
    if (operand.isLiteral()) {
      return operand.term().nodes() > 20 ? "a compound term" : "the " + noun + " " + operand.term();
    }
    ArgumentPosition argument = operand.argument();
    if (argument == null && noun.equals("string")) {
      argument = contents.stringSource();
    }
    return "the " + noun + "s in " + (argument == null ? operand.term() : place(argument));
  }

  private static String neverEquals(Operand subject) {
    return subject.isLiteral() ? " never equals " : " never equal ";
  }

  private static String place(ArgumentPosition argument) {
    return "argument " + (argument.index() + 1) + " of " + argument.predicate();
  }

  private static boolean isDates(AbstractValues contents) {
    return !dateKinds(contents).isEmpty()
        && contents.hasOnly(
            it -> it.isDate() || it == ValueKind.EMPTY || it == ValueKind.MISSING_MARKER);
  }

  private static List<ValueKind> dateKinds(AbstractValues contents) {
    return contents.kinds().stream().filter(ValueKind::isDate).toList();
  }

  private static boolean isTruncated(Term term) {
    return term instanceof Numeral it && it.notation() == Numeral.Notation.TRUNCATED;
  }

  private static @Nullable Diagnostic either(
      @Nullable Diagnostic first, @Nullable Diagnostic second) {
    return first != null ? first : second;
  }

  private Diagnostic warn(String message, String hint) {
    return use.span().warning(message, hint);
  }
}
