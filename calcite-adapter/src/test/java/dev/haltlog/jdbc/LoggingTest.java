package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts an application that has no logger. */
class LoggingTest {
  /** The application. */
  public static final class Application {
    private Application() {}

    public static void main(String[] arguments) throws SQLException {
      try (Connection connection = DriverManager.getConnection("jdbc:haltlog:" + arguments[0]);
          ResultSet rows = connection.createStatement().executeQuery("select count(*) from p")) {
        rows.next();
        System.out.print(rows.getLong(1));
      }
    }
  }

  @Test
  void itPrintsNothingButItsOwnOutput(@TempDir Path directory)
      throws IOException, InterruptedException {
    Path program = Files.writeString(directory.resolve("p.lp"), "p(1..3).");
    String classes =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(it -> !it.contains("slf4j-nop"))
            .collect(Collectors.joining(File.pathSeparator));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classes,
                Application.class.getName(),
                program.toString())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(printed.lines().filter(it -> !it.startsWith("Picked up "))).containsExactly("3");
    assertThat(process.waitFor()).isZero();
  }
}
