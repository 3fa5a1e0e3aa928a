package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import org.jspecify.annotations.Nullable;

/** Finds the type of a column from its values. */
final class ColumnTypes {
  private ColumnTypes() {}

  static ColumnType of(Rows rows, int column, TermStore terms, @Nullable ColumnType declared) {
    ColumnType type = declared;
    for (int row = 0; row < rows.size() && type != ColumnType.TERM; row++) {
      int value = rows.get(row, column);
      if (value != TermStore.NULL) {
        ColumnType own = of(value, terms);
        type = type == null ? own : join(type, own);
      }
    }
    if (type != null) {
      return type;
    }
    return rows.size() > 0 ? ColumnType.INTEGER : ColumnType.TEXT;
  }

  private static ColumnType of(int value, TermStore terms) {
    return switch (terms.functor(value)) {
      case Functors.INTEGER, Functors.SPECIAL -> ColumnType.INTEGER;
      case Functors.DECIMAL -> ColumnType.DECIMAL;
      case Functors.TEXT -> ColumnType.TEXT;
      default -> terms.arity(value) == 0 ? ColumnType.SYMBOL : ColumnType.TERM;
    };
  }

  private static ColumnType join(ColumnType a, ColumnType b) {
    if (a == b) {
      return a;
    }
    if (isNumeric(a) && isNumeric(b)) {
      return ColumnType.DECIMAL;
    }
    return isWord(a) && isWord(b) ? ColumnType.TEXT : ColumnType.TERM;
  }

  private static boolean isNumeric(ColumnType type) {
    return type == ColumnType.INTEGER || type == ColumnType.DECIMAL;
  }

  private static boolean isWord(ColumnType type) {
    return type == ColumnType.TEXT || type == ColumnType.SYMBOL;
  }
}
