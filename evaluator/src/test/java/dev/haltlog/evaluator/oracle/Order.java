package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleLiteral.Relation;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Special;
import dev.haltlog.evaluator.oracle.OracleTerm.Text;
import java.util.Arrays;
import java.util.Comparator;

/** The order of values. */
final class Order {
  private static final Comparator<Fun> SYMBOLS =
      Comparator.comparing(Fun::negative)
          .thenComparing(fun -> fun.parts().size())
          .thenComparing(Fun::name);

  private Order() {}

  static boolean holds(OracleTerm left, Relation relation, OracleTerm right) {
    boolean ordered = left != Special.NULL && right != Special.NULL;
    return switch (relation) {
      case EQUAL -> left.equals(right);
      case UNEQUAL -> !left.equals(right);
      case LESS -> ordered && compare(left, right) < 0;
      case AT_MOST -> ordered && compare(left, right) <= 0;
      case GREATER -> ordered && compare(left, right) > 0;
      case AT_LEAST -> ordered && compare(left, right) >= 0;
    };
  }

  static int compare(OracleTerm left, OracleTerm right) {
    if (left instanceof Num a && right instanceof Num b) {
      return a.value().compareTo(b.value());
    }
    if (left instanceof Text a && right instanceof Text b) {
      return Arrays.compare(a.value().codePoints().toArray(), b.value().codePoints().toArray());
    }
    int order = Integer.compare(rank(left), rank(right));
    if (order == 0 && left instanceof Fun a && right instanceof Fun b) {
      order = SYMBOLS.compare(a, b);
      for (int i = 0; order == 0 && i < a.parts().size(); i++) {
        order = compare(a.parts().get(i), b.parts().get(i));
      }
    }
    return order;
  }

  private static int rank(OracleTerm value) {
    if (value instanceof Special special) {
      return switch (special) {
        case NULL -> 0;
        case INF -> 1;
        case SUP -> 6;
      };
    }
    if (value instanceof Fun) {
      return value.parts().isEmpty() ? 3 : 5;
    }
    return value instanceof Num ? 2 : 4;
  }
}
