package dev.haltlog.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.haltlog.jdbc.HaltlogDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Fails when the build breaks what was released: a public Java signature, a command, a flag or a
 * URL property. With {@code -Dhaltlog.release=true} it then records this build as the release.
 */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");
  private static final Pattern INTERNAL = Pattern.compile(".*/dev/haltlog/.*/internal/.*");

  @Test
  void keepsAllThatWasReleased() throws IOException, SQLException {
    ApiListing current = current();
    List<String> released = Files.readAllLines(RELEASED);
    assertThat(current.breaks(released)).as("breaks of " + RELEASED).isEmpty();
    if (Boolean.getBoolean("haltlog.release")) {
      Files.writeString(RELEASED, String.join("\n", current.lines()) + "\n");
    } else {
      assertThat(released).contains("dev.haltlog.evaluator.Program: class", "URL property facts");
    }
  }

  private static ApiListing current() throws SQLException {
    ApiListing listing =
        new ApiListing(
            classesOf("dev.haltlog.analysis", "dev.haltlog.evaluator", "dev.haltlog.jdbc"));
    for (Class<?> type : classesOf("dev.haltlog.cli")) {
      if (type.isAnnotationPresent(CommandLine.Command.class)) {
        addCommand(new CommandLine(type).getCommandSpec(), listing);
      }
    }
    for (DriverPropertyInfo property :
        new HaltlogDriver().getPropertyInfo("jdbc:haltlog:rules.lp", new Properties())) {
      listing.add("URL property " + property.name);
    }
    return listing;
  }

  private static void addCommand(CommandSpec command, ApiListing listing) {
    String prefix = "command " + command.name();
    listing.add(prefix);
    for (OptionSpec option : command.options()) {
      for (String name : option.names()) {
        String flag = prefix + " " + name;
        listing.add(flag + (option.arity().max() == 0 ? "" : " VALUE"));
        if (!option.required()) {
          listing.add(flag + " may be left out");
        }
        if (option.isMultiValue()) {
          listing.add(flag + " may be repeated");
        }
        if (option.completionCandidates() != null) {
          option.completionCandidates().forEach(value -> listing.add(flag + "=" + value));
        }
      }
    }
  }

  private static List<Class<?>> classesOf(String... packages) {
    return new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.matches(INTERNAL))
            .importPackages(packages)
            .stream()
            .<Class<?>>map(JavaClass::reflect)
            .toList();
  }
}
