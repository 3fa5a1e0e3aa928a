package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.evaluator.Limits;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** What a URL asks for. None of it is passed on to Calcite, whose properties can name classes. */
public record ConnectionUrl(Path program, List<Path> facts, boolean unproven, Limits limits) {
  public static final String PREFIX = "jdbc:haltlog:";

  private static final String CANNOT_CONNECT = "08001";

  private enum Key {
    FACTS("facts", "a data file, or a directory of them"),
    UNPROVEN("unproven", "true or false"),
    MAX_ATOMS("maxAtoms", "a whole number of at least 1"),
    MODELS("models", "a number of stable models, or 0 for all"),
    TIMEOUT("timeout", "a number of seconds above 0");

    final String spelling;
    final String meaning;

    Key(String spelling, String meaning) {
      this.spelling = spelling;
      this.meaning = meaning;
    }
  }

  /** Reads the URL's properties over those in {@code info}, where tools add their own. */
  public static ConnectionUrl parse(String url, Properties info) throws SQLException {
    if (!url.startsWith(PREFIX)) {
      throw refusal("the URL must start with " + PREFIX);
    }
    List<String> parts = List.of(url.substring(PREFIX.length()).split(";", -1));
    if (parts.get(0).isBlank()) {
      throw refusal("the URL names no program; write " + PREFIX + "rules.lp");
    }
    ConnectionUrl parsed;
    try {
      parsed = new ConnectionUrl(Path.of(parts.get(0)), List.of(), false, Limits.defaults());
    } catch (InvalidPathException e) {
      throw refusal("the URL's program is no file name: " + e.getReason());
    }
    for (Key key : Key.values()) {
      String value = info.getProperty(key.spelling, "");
      parsed = value.isEmpty() ? parsed : parsed.with(key, value);
    }
    for (String part : parts.subList(1, parts.size())) {
      if (!part.isBlank()) {
        String[] pair = part.split("=", 2);
        parsed = parsed.with(key(pair[0].strip()), pair.length == 2 ? pair[1].strip() : "");
      }
    }
    return parsed;
  }

  public static DriverPropertyInfo[] properties() {
    List<DriverPropertyInfo> properties = new ArrayList<>();
    for (Key key : Key.values()) {
      DriverPropertyInfo property = new DriverPropertyInfo(key.spelling, null);
      property.description = key.meaning;
      properties.add(property);
    }
    return properties.toArray(DriverPropertyInfo[]::new);
  }

  /** Loads the program and proves it. A failure's cause is Haltlog's own exception. */
  public LiveModel open() throws SQLException {
    try {
      Program loaded = Program.load(program);
      for (Path path : facts) {
        loaded = loaded.withFactsFrom(path);
      }
      return unproven ? loaded.openUnproven(limits) : loaded.open(limits);
    } catch (HaltlogException e) {
      throw new SQLNonTransientConnectionException(e.getMessage(), CANNOT_CONNECT, e);
    }
  }

  private static Key key(String name) throws SQLException {
    for (Key key : Key.values()) {
      if (key.spelling.equalsIgnoreCase(name)) {
        return key;
      }
    }
    throw refusal(
        "unknown URL property "
            + name
            + "; there are facts, unproven, maxAtoms, timeout and models");
  }

  private ConnectionUrl with(Key key, String value) throws SQLException {
    try {
      return switch (key) {
        case FACTS -> new ConnectionUrl(program, withFacts(value), unproven, limits);
        case UNPROVEN -> new ConnectionUrl(program, facts, truth(value), limits);
        case MAX_ATOMS -> with(limits.withMaxAtoms(Long.parseLong(value)));
        case MODELS -> with(limits.withMaxModels(Long.parseLong(value)));
        case TIMEOUT ->
            with(limits.withTimeout(Duration.ofNanos((long) (Double.parseDouble(value) * 1e9))));
      };
    } catch (IllegalArgumentException e) {
      throw refusal(key.spelling + " must be " + key.meaning + ", but is '" + value + "'");
    }
  }

  private ConnectionUrl with(Limits changed) {
    return new ConnectionUrl(program, facts, unproven, changed);
  }

  private List<Path> withFacts(String path) {
    if (path.isEmpty()) {
      throw new IllegalArgumentException();
    }
    return Stream.concat(facts.stream(), Stream.of(Path.of(path))).toList();
  }

  private static boolean truth(String value) {
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException();
    }
    return Boolean.parseBoolean(value);
  }

  private static SQLException refusal(String message) {
    return new SQLNonTransientConnectionException(message, CANNOT_CONNECT);
  }
}
