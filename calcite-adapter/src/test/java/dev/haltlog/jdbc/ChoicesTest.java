package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChoicesTest {
  private static final String PICK = "item(a;b). 1 { pick(X) : item(X) } 1. first :- pick(a).";

  @Test
  void tablesHoldEveryModelAndTheSchemasTheirConsequences() throws SQLException {
    try (Connection connection = HaltlogDriver.connect(Program.parse(PICK).open())) {
      assertThat(
              Queries.rows(
                  connection,
                  "select c1, holds from pick join \"first\" using (model_id) order by 1"))
          .isEqualTo("a,true; b,false");
      assertThat(
              Queries.rows(connection, "select model_id, count(*) from item group by 1 order by 1"))
          .isEqualTo("1,2; 2,2");
      assertThat(
              Queries.rows(
                  connection,
                  "select * from brave.pick except select * from CAUTIOUS.pick order by 1"))
          .isEqualTo("a; b");
      assertThat(Queries.rows(connection.getMetaData().getSchemas()))
          .isEqualTo("brave,null; cautious,null; haltlog,null");
      connection.setSchema("cautious");
      assertThat(Queries.rows(connection, "select holds from \"first\"")).isEqualTo("false");
    }
  }

  @Test
  void aChangeGivesNewModelsEvenWhereThereWasNone() throws SQLException {
    try (Connection connection =
            HaltlogDriver.connect(Program.parse(PICK + " :- item(b).").open());
        Statement statement = connection.createStatement()) {
      assertThat(
              Queries.rows(connection, "select * from pick union all select 0, c1 from brave.item"))
          .isEmpty();
      assertThat(statement.executeUpdate("delete from item where c1 = 'b'")).isEqualTo(1);
      assertThat(statement.executeUpdate("insert into item select c1 || '2' from cautious.pick"))
          .isEqualTo(1);
      assertThat(Queries.rows(connection, "select c1 from pick order by 1")).isEqualTo("a; a2");
      assertThatThrownBy(() -> statement.executeUpdate("delete from pick"))
          .hasMessageContaining("read-only");
      assertThatThrownBy(() -> statement.executeUpdate("delete from brave.item"))
          .hasMessageContaining("the schema brave is read-only");
    }
  }

  @Test
  void tooManyModelsFailUnlessTheirNumberIsGiven(@TempDir Path directory)
      throws IOException, SQLException {
    String url = "jdbc:haltlog:" + Files.writeString(directory.resolve("p.lp"), "q. { p(1..40) }.");
    try (Connection usual = DriverManager.getConnection(url);
        Connection capped = DriverManager.getConnection(url + ";models=7")) {
      assertThatThrownBy(() -> Queries.rows(usual, "select count(*) from q"))
          .hasMessageContaining("more than 10000 stable models")
          .hasMessageContaining("models=N");
      assertThat(Queries.rows(usual, "select count(*) from brave.p")).isEqualTo("40");
      assertThat(Queries.rows(capped, "select count(*) from q")).isEqualTo("7");
    }
  }
}
