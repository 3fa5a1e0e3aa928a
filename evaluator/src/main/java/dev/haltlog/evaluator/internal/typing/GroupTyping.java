package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.data.ColumnProfile.CellKind;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the types for one group of columns that rules join. Only an undeclared column whose cells
 * all spell numbers has a choice:
 *
 * <ol>
 *   <li>If a rule computes with it, it is numeric.
 *   <li>Else, if the group has digits that must be text, it is text.
 *   <li>Else, if the rules treat any of the group as numbers, it is numeric.
 *   <li>Else it is text if any of the group looks like identifiers, and numeric if none does.
 * </ol>
 */
final class GroupTyping {
  private final BiConsumer<FileColumn, Diagnostic> notes;

  /** A column whose digits are text whatever the rules do, or that a rule holds against such. */
  private final @Nullable FileColumn text;

  /** A column that is numeric by its declaration or by what the rules do with it. */
  private final @Nullable FileColumn numeric;

  private final @Nullable FileColumn identifiers;
  private final boolean hasNumbers;

  GroupTyping(List<FileColumn> group, BiConsumer<FileColumn, Diagnostic> notes) {
    this.notes = notes;
    this.text =
        first(
            group,
            it ->
                it.isTextWithDigits()
                    || (it.mayBeNumbersOrText() && it.joinedWithDigitsAt != null));
    this.numeric =
        first(
            group,
            it -> it.isDeclaredNumeric() || (it.mayBeNumbersOrText() && numericUse(it) != null));
    this.identifiers = first(group, FileColumn::looksLikeIdentifiers);
    this.hasNumbers =
        first(group, it -> it.mayBeNumbersOrText() && it.profile.has(CellKind.NUMBER)) != null;
  }

  /** The column's type; empty where JSON's values are taken as they are. */
  Optional<ColumnType> typeOf(FileColumn column) {
    if (column.declared() != null) {
      return Optional.of(column.declared());
    }
    if (column.comparedDateType != null && DateColumn.fits(column, column.comparedDateType)) {
      return Optional.of(column.comparedDateType);
    }
    if (!column.mayBeNumbersOrText()) {
      return column.isJson() ? jsonWithWords(column) : Optional.of(words(column));
    }
    if (!column.profile.has(CellKind.NUMBER)) {
      return withoutNumbers(column);
    }
    return Optional.of(isNumeric(column) ? numbers(column) : digitsAsText(column));
  }

  private boolean isNumeric(FileColumn column) {
    return column.computedAt != null || (text == null && (numeric != null || identifiers == null));
  }

  /** A column of empty cells is numeric, unless it has marks that nothing shows to be numbers'. */
  private Optional<ColumnType> withoutNumbers(FileColumn column) {
    if (isNumeric(column) && (hasNumbers || numeric != null)) {
      return Optional.of(ColumnType.DECIMAL);
    }
    if (column.isJson()) {
      return Optional.empty();
    }
    return Optional.of(column.profile.has(CellKind.MISSING) ? ColumnType.TEXT : ColumnType.DECIMAL);
  }

  private Optional<ColumnType> jsonWithWords(FileColumn column) {
    if (column.isJoinedAsText()) {
      notes.accept(
          column,
          column.about(
              Severity.NOTE,
              CellKind.WORD,
              "is no number, so the numbers of its column are read as text, to match other files",
              "to confirm that, " + column.declare("text")));
      return Optional.of(ColumnType.TEXT);
    }
    if (column.isMixedJson() && column.computedAt != null) {
      notes.accept(
          column,
          column.about(
              Severity.WARNING,
              column.profile.has(CellKind.WORD) ? CellKind.WORD : CellKind.TERM,
              "stands among numbers, so the rule at "
                  + column.computedAt.location()
                  + " takes it for greater than any of them, and cannot compute with it",
              "write null for a missing number"));
    }
    return Optional.empty();
  }

  private ColumnType words(FileColumn column) {
    if (column.profile.hasStrayWords()
        || (column.computedAt != null && column.profile.has(CellKind.NUMBER))) {
      notes.accept(
          column,
          column.about(
              Severity.WARNING,
              CellKind.WORD,
              "is no plain number, so its whole column is read as text",
              "write numbers like -1234.5 and leave a missing one empty, or "
                  + column.declare("text")));
    }
    return ColumnType.TEXT;
  }

  private ColumnType numbers(FileColumn column) {
    if (column.computedAt != null) {
      return ColumnType.DECIMAL;
    }
    String hint =
        "to keep the cells as they are, "
            + column.declare("text")
            + "; to confirm, declare it integer or decimal";
    if (column.looksLikeIdentifiers() && numeric != null) {
      Span use = numericUse(numeric);
      String why =
          use == null
              ? numeric + " is declared numeric"
              : "the rule at "
                  + use.location()
                  + (use.equals(numeric.orderedAt) ? " orders it" : " needs numbers");
      CellKind shown =
          column.profile.has(CellKind.IDENTIFIER) ? CellKind.IDENTIFIER : CellKind.NUMBER;
      notes.accept(
          column, column.about(Severity.NOTE, shown, "is read as a number, since " + why, hint));
    } else if (column.profile.has(CellKind.PLUS)) {
      notes.accept(
          column,
          column.about(
              Severity.WARNING, CellKind.PLUS, "is read as a number, without its +", hint));
    } else if (column.profile.has(CellKind.BARE_EXPONENT)) {
      notes.accept(
          column,
          column.about(
              Severity.NOTE, CellKind.BARE_EXPONENT, "is read as a number with an exponent", hint));
    } else if (column.profile.has(CellKind.TWO_PLACES_ENDING_IN_ZERO)
        && column.profile.has(CellKind.ONE_PLACE)) {
      notes.accept(
          column,
          column.about(
              Severity.NOTE,
              CellKind.TWO_PLACES_ENDING_IN_ZERO,
              "is read as a number, and loses its last 0, which matters if it is a version",
              hint));
    }
    return ColumnType.DECIMAL;
  }

  private ColumnType digitsAsText(FileColumn column) {
    FileColumn cause = text == null ? identifiers : text;
    if (!column.looksLikeIdentifiers() && cause != null) {
      boolean byConstant = !cause.isTextWithDigits() && cause.joinedWithDigitsAt != null;
      Span rule = byConstant ? cause.joinedWithDigitsAt : column.joinedAt;
      String message =
          column + " is read as text, to match " + (byConstant ? "the strings here" : cause);
      String hint = "to confirm that, " + column.declare("text") + "; or make both sides numbers";
      Severity severity = column.orderedAt == null ? Severity.NOTE : Severity.WARNING;
      message +=
          column.orderedAt == null
              ? ""
              : ", so the rule at " + column.orderedAt.location() + " puts \"10\" before \"9\"";
      notes.accept(
          column,
          rule == null
              ? Diagnostic.of(severity, message, hint)
              : rule.diagnostic(severity, message, hint));
    }
    return ColumnType.TEXT;
  }

  private static @Nullable Span numericUse(FileColumn column) {
    if (column.computedAt != null) {
      return column.computedAt;
    }
    return column.joinedWithNumbersAt != null ? column.joinedWithNumbersAt : column.orderedAt;
  }

  private static @Nullable FileColumn first(List<FileColumn> group, Predicate<FileColumn> wanted) {
    for (FileColumn column : group) {
      if (wanted.test(column)) {
        return column;
      }
    }
    return null;
  }
}
