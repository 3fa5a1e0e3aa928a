package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.ResultCells;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value of a ROW type, as {@code getObject} gives it. */
record HaltlogStruct(ResultCells.RowValue row, ResultColumn column) implements Struct {
  @Override
  public String getSQLTypeName() {
    return "ROW";
  }

  @Override
  public @Nullable Object[] getAttributes() throws SQLException {
    @Nullable Object[] attributes = new Object[row.fields().size()];
    for (int i = 0; i < attributes.length; i++) {
      attributes[i] = Conversions.standard(row.fields().get(i), column.parts().get(i));
    }
    return attributes;
  }

  @Override
  public @Nullable Object[] getAttributes(Map<String, Class<?>> map) throws SQLException {
    Arguments.checkNoTypeMap(map);
    return getAttributes();
  }

  @Override
  public String toString() {
    return Conversions.text(row);
  }
}
