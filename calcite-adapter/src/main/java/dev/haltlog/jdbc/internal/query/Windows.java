package dev.haltlog.jdbc.internal.query;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWindow;
import org.jspecify.annotations.Nullable;

/** Refuses the window functions that Calcite accepts, and then computes wrongly or cannot run. */
final class Windows {
  private Windows() {}

  static void check(@Nullable SqlNode node, SqlText text) throws SQLException {
    String fault = node instanceof SqlCall call ? fault(call) : "";
    if (node != null && !fault.isEmpty()) {
      throw text.error("0A000", node, fault + " is not supported", "use a subquery or a join");
    }
    for (SqlNode child :
        node instanceof SqlCall call
            ? call.getOperandList()
            : node instanceof SqlNodeList list ? list : List.<SqlNode>of()) {
      check(child, text);
    }
  }

  private static String fault(SqlCall call) {
    if (call instanceof SqlWindow window) {
      boolean hasOffset =
          window.getLowerBound() instanceof SqlCall || window.getUpperBound() instanceof SqlCall;
      if (!window.isRows()
          && hasOffset
          && window.getOrderList().stream().anyMatch(Windows::isDescending)) {
        return "a RANGE with an offset over a descending order";
      }
      return SqlWindow.isExcludeNoOthers(window.getExclude()) ? "" : "EXCLUDE in a window";
    }
    if (call.getKind() == SqlKind.OVER
        && call.operand(0) instanceof SqlCall function
        && function.getFunctionQuantifier() != null
        && function.getFunctionQuantifier().getValue() == SqlSelectKeyword.DISTINCT) {
      return "DISTINCT in a window function";
    }
    String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
    return Set.of("NTH_VALUE", "PERCENT_RANK", "CUME_DIST").contains(name) ? name : "";
  }

  private static boolean isDescending(SqlNode key) {
    return key.getKind() == SqlKind.DESCENDING
        || (key.isA(Set.of(SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))
            && isDescending(((SqlCall) key).operand(0)));
  }
}
