package dev.haltlog.jdbc.internal.query;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * Stands for a parameter that can serve as ISO text or as a DATE or TIMESTAMP, until validation
 * finds the types of its <em>neighbours</em>, the expressions that it is compared with. Compared
 * with text it is text, so that a VARCHAR column is not cast, and may hold other text than dates.
 * Compared with a date it is a date, with all its digits. The call then turns itself into a plain
 * CAST, so no later step meets this operator.
 */
final class TextOrTimeParameter extends SqlInternalOperator {
  /** One form: a parameter, and the type to cast it to. */
  record Form(SqlNode value, SqlDataTypeSpec type) {
    SqlCall cast() {
      return SqlStdOperatorTable.CAST.createCall(value.getParserPosition(), value, type);
    }
  }

  private final Form text;
  private final Form time;
  private final Form usual;
  private final List<SqlNode> neighbours;

  private TextOrTimeParameter(Form text, Form time, Form usual, List<SqlNode> neighbours) {
    super(
        "TEXT_OR_TIME",
        SqlKind.OTHER,
        100,
        true,
        null,
        TextOrTimeParameter::resolveOperands,
        OperandTypes.ANY_ANY);
    this.text = text;
    this.time = time;
    this.usual = usual;
    this.neighbours = neighbours;
  }

  /** {@code usual} is one of the two forms, and applies unless a neighbour is text or a date. */
  static SqlNode call(Form text, Form time, Form usual, List<SqlNode> neighbours) {
    return neighbours.isEmpty()
        ? usual.cast()
        : new TextOrTimeParameter(text, time, usual, neighbours)
            .createCall(usual.value().getParserPosition(), usual.cast(), usual.type());
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    resolve(validator, scope, call);
    return SqlStdOperatorTable.CAST.deriveType(validator, scope, call);
  }

  @Override
  public void unparse(SqlWriter writer, SqlCall call, int left, int right) {
    call.operand(0).unparse(writer, left, right);
  }

  /** The validator may ask for the operands' types before it asks for the call's own. */
  private static void resolveOperands(
      SqlCallBinding binding, RelDataType result, RelDataType[] operands) {
    if (binding.getOperator() instanceof TextOrTimeParameter operator) {
      operator.resolve(binding.getValidator(), binding.getScope(), binding.getCall());
    }
  }

  /** The inner cast changes in place, since the validator may hold on to it already. */
  private void resolve(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    Form form = choose(validator, scope);
    SqlCall inner = call.operand(0);
    inner.setOperand(0, form.value());
    inner.setOperand(1, form.type());
    call.setOperand(1, form.type());
    ((SqlBasicCall) call).setOperator(SqlStdOperatorTable.CAST);
  }

  private Form choose(SqlValidator validator, SqlValidatorScope scope) {
    Form form = usual;
    for (SqlNode neighbour : neighbours) {
      RelDataType type;
      try {
        type = validator.deriveType(scope, neighbour);
      } catch (CalciteException notInThisScope) {
        // The name is an alias, or else the validator reports it in its own turn.
        continue;
      }
      if (type.isStruct() && type.getFieldCount() == 1) {
        type = type.getFieldList().get(0).getType();
      }
      if (SqlTypeUtil.isDatetime(type)) {
        return time;
      }
      form = SqlTypeUtil.isCharacter(type) ? text : form;
    }
    return form;
  }
}
