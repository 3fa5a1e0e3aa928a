package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.data.ColumnProfile.CellKind;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.ValueMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column of a data file, while its type is being chosen. {@link ColumnGroups} fills in how the
 * rules use its values, {@link GroupTyping} then reads that, and the object is dropped once the
 * cells are converted.
 */
final class FileColumn {
  final CellTable cells;
  final int index;
  final ColumnProfile profile;

  /** A rule that computes with the column's values, or compares them with a number. */
  @Nullable Span computedAt;

  /** A rule that orders them among values which may be numbers too. */
  @Nullable Span orderedAt;

  /** A rule that holds them against numbers which are not from a file. */
  @Nullable Span joinedWithNumbersAt;

  /** A rule that holds them against strings such as "02134", which are not from a file. */
  @Nullable Span joinedWithDigitsAt;

  /** Whether a rule holds them against "" or a mark such as "NA", as strings. */
  boolean isTestedForGapsAsText;

  /** A rule that joins them with another column. */
  @Nullable Span joinedAt;

  /** The type of a declared column of dates or timestamps that a rule holds them against. */
  @Nullable ColumnType comparedDateType;

  FileColumn(CellTable cells, int index, ColumnProfile profile) {
    this.cells = cells;
    this.index = index;
    this.profile = profile;
  }

  ArgumentPosition argument() {
    return new ArgumentPosition(cells.predicate(), index);
  }

  @Nullable ColumnType declared() {
    return cells.declaredType(index);
  }

  boolean isJson() {
    return cells.syntax() == CellTable.Syntax.JSON;
  }

  /** Whether it is undeclared, and could be read as numbers as well as text. */
  boolean mayBeNumbersOrText() {
    return declared() == null && profile.canBeNumeric();
  }

  boolean isDeclaredNumeric() {
    return declared() == ColumnType.INTEGER || declared() == ColumnType.DECIMAL;
  }

  /** Whether JSON gives it numbers, beside words or terms. */
  boolean isMixedJson() {
    return isJson()
        && declared() == null
        && !profile.canBeNumeric()
        && profile.has(CellKind.STORED_NUMBER);
  }

  /** Whether it has numbers and words from JSON, and serves only as a key to other files. */
  boolean isJoinedAsText() {
    return isMixedJson()
        && !profile.has(CellKind.TERM)
        && joinedAt != null
        && computedAt == null
        && joinedWithNumbersAt == null;
  }

  /**
   * Whether its gaps stay #null if it is read as text. That is so for plain numbers, which become
   * text only to match something else.
   */
  boolean keepsGapsAsNull() {
    return mayBeNumbersOrText()
        && profile.has(CellKind.NUMBER)
        && !looksLikeIdentifiers()
        && !isTestedForGapsAsText;
  }

  /** Whether it is read as text in any case, though some of its cells spell numbers. */
  boolean isTextWithDigits() {
    boolean isText =
        declared() == null
            ? !profile.canBeNumeric() && (!isMixedJson() || isJoinedAsText())
            : declared() == ColumnType.TEXT;
    return isText && profile.has(CellKind.NUMBER);
  }

  /**
   * Whether it could be read as numbers, but by itself is text: 007, or digits in JSON's quotes.
   */
  boolean looksLikeIdentifiers() {
    return mayBeNumbersOrText()
        && (profile.has(CellKind.IDENTIFIER)
            || (isJson() && profile.has(CellKind.NUMBER) && !profile.has(CellKind.STORED_NUMBER)));
  }

  /** The values of the numbers that its cells spell, in order. */
  int[] numbers() {
    return values().map(this::numberOf).filter(it -> it != TermStore.MISSING).sorted().toArray();
  }

  /** The value of the number that a cell spells, or {@link TermStore#MISSING}. */
  int numberOf(int cell) {
    if (TermStore.isInline(cell)) {
      return cell;
    }
    Numeral number = cells.number(cell);
    return number == null ? TermStore.MISSING : cells.terms().of(number);
  }

  /** The distinct cells. */
  IntStream values() {
    CellGrid rows = cells.rows();
    ValueMap seen = new ValueMap();
    return IntStream.range(0, rows.size())
        .map(row -> rows.get(row, index))
        .filter(value -> seen.putIfAbsent(value, 0) == ValueMap.ABSENT);
  }

  /** A diagnostic at the first cell of a kind, whose message is that cell and then the remark. */
  Diagnostic about(Severity severity, CellKind kind, String remark, String hint) {
    return cells.about(severity, profile.firstRow(kind), index, remark, hint);
  }

  /** Advice that reads like "declare column zip text in #table person". */
  String declare(String type) {
    return "declare "
        + cells.describe(index)
        + " "
        + type
        + " in #table "
        + cells.predicate().name();
  }

  @Override
  public String toString() {
    return cells.describe(index) + " of " + cells.file();
  }
}
