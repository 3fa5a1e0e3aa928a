package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.LimitException;
import dev.haltlog.evaluator.NotProvedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverTest {
  @TempDir Path directory;

  private String url(String program) throws IOException {
    return "jdbc:haltlog:" + Files.writeString(directory.resolve("p.lp"), program);
  }

  @Test
  void driverManagerFindsItAndLoadsTheFacts() throws IOException, SQLException {
    Files.writeString(directory.resolve("edge.csv"), "from,dest\n1,2\n2,3\n");
    String url =
        url("path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).") + ";facts=" + directory;
    try (Connection connection = DriverManager.getConnection(url, "any user", "any password")) {
      assertThat(Queries.rows(connection, "select count(*) from path join edge on c2 = dest"))
          .isEqualTo("3");
      assertThat(connection.getMetaData().getURL()).isEqualTo(url);
      assertThat(connection.getMetaData().getDatabaseProductName()).isEqualTo("Haltlog");
    }
  }

  @Test
  void anUnprovenProgramFailsAtConnectWithTheReason() throws IOException, SQLException {
    String url = url("n(z). n(s(X)) :- n(X).");
    assertThatThrownBy(() -> DriverManager.getConnection(url))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining("n(s(X)) :- n(X).")
        .hasCauseInstanceOf(NotProvedException.class);
    try (Connection connection =
        DriverManager.getConnection(url + ";unproven=true;maxAtoms=50;timeout=30")) {
      assertThatThrownBy(() -> Queries.rows(connection, "select * from n"))
          .hasMessageContaining("50 atoms")
          .hasCauseInstanceOf(LimitException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    ";maxAtoms=many, maxAtoms must be",
    ";maxAtoms=0, maxAtoms must be",
    ";timeout=NaN, timeout must be",
    ";unproven=yes, true or false",
    ";facts=, facts must be",
    ";model=inline:{}, unknown URL property model",
    ".missing, no such file"
  })
  void aBadUrlIsExplained(String suffix, String words) throws IOException {
    String url = url("p.") + suffix;
    assertThatThrownBy(() -> DriverManager.getConnection(url))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining(words);
  }

  @Test
  void noPropertyReachesCalcite() throws IOException, SQLException {
    Properties properties = new Properties();
    properties.setProperty("parserFactory", "no.such.Class#FACTORY");
    try (Connection connection = DriverManager.getConnection(url("p(1)."), properties)) {
      assertThat(Queries.rows(connection, "select * from p")).isEqualTo("1");
    }
  }
}
