package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.calcite.adapter.jdbc.JdbcSchema;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.schema.SchemaPlus;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;

class MountTest {
  @Test
  void aModelJoinsWithAnotherDatabaseAndFollowsItsChanges() throws SQLException {
    LiveModel live =
        Program.parse("#table route(stops, cost). leg(1,2). route([A,B],2.5) :- leg(A,B).").open();
    JdbcDataSource towns = new JdbcDataSource();
    towns.setURL("jdbc:h2:mem:towns");
    try (Connection other = towns.getConnection();
        Statement setUp = other.createStatement();
        Connection calcite = DriverManager.getConnection("jdbc:calcite:caseSensitive=false")) {
      setUp.execute(
          "create table town(id int, name varchar(9)); insert into town values (2, 'Oslo'), (3,"
              + " 'Rome')");
      SchemaPlus root = calcite.unwrap(CalciteConnection.class).getRootSchema();
      root.add("rules", HaltlogSchema.of(live));
      root.add("h2", JdbcSchema.create(root, "h2", towns, null, "PUBLIC"));
      try (PreparedStatement join =
          calcite.prepareStatement(
              "select name from rules.leg join h2.town on c2 = id where c1 = ? order by 1")) {
        join.setInt(1, 1);
        assertThat(Queries.rows(join.executeQuery())).isEqualTo("Oslo");
        live.insert("leg", 1, 3);
        assertThat(Queries.rows(join.executeQuery())).isEqualTo("Oslo; Rome");
        live.insert("leg", 1, "four");
        assertThatThrownBy(join::executeQuery).hasMessageContaining("prepare the statement again");
      }
      assertThat(
              Queries.rows(
                  calcite, "select sum(cost), max(rules.list_length(stops)) from rules.route"))
          .isEqualTo("7.5,2");
      assertThat(Queries.rows(calcite, "explain plan for select c2 from rules.leg where c1 = 1"))
          .contains("index=[[c1]]");
    }
  }
}
