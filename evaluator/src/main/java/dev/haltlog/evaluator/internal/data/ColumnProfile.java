package dev.haltlog.evaluator.internal.data;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the cells of one column look like, which decides its type where none is declared. */
final class ColumnProfile {
  /** A cell, and where it is. */
  record Sighting(int line, String cell) {}

  private static final Pattern GROUPED_BY_POINT = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

  private final boolean decimalComma;
  private int numbers;
  private int texts;
  private int formatted;
  private boolean hasLeadingZero;
  private boolean pointIsDecimal;
  private @Nullable Sighting firstText;
  private @Nullable Sighting firstGrouped;

  ColumnProfile(boolean decimalComma) {
    this.decimalComma = decimalComma;
  }

  void see(int line, String cell) {
    if (cell.isEmpty()) {
      return;
    }
    if (Cells.number(cell, decimalComma) != null) {
      numbers++;
      if (decimalComma && cell.indexOf('.') >= 0) {
        boolean grouped = GROUPED_BY_POINT.matcher(cell).matches();
        pointIsDecimal |= !grouped;
        firstGrouped = firstGrouped == null && grouped ? new Sighting(line, cell) : firstGrouped;
      }
      return;
    }
    texts++;
    firstText = firstText == null ? new Sighting(line, cell) : firstText;
    if (!Character.isLetter(cell.charAt(0))) {
      hasLeadingZero |= cell.matches("0\\d+");
      formatted += formatted == texts - 1 && Cells.isFormattedNumber(cell) ? 1 : 0;
    }
  }

  /** Every cell that is not empty is a number. */
  boolean isNumeric() {
    return texts == 0;
  }

  boolean hasOnlyNumbers() {
    return texts == 0 && numbers > 0;
  }

  /** The first cell that makes text of a column which seems to be meant as numbers. */
  @Nullable Sighting spoiler() {
    return !hasLeadingZero && (numbers >= texts || formatted == texts) ? firstText : null;
  }

  /** A cell like 1.234 in a file where the point may as well group thousands. */
  @Nullable Sighting ambiguous() {
    return pointIsDecimal ? null : firstGrouped;
  }
}
