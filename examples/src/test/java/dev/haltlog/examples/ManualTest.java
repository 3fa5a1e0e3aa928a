package dev.haltlog.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the README and of {@code docs/}, each page in a directory of its own.
 *
 * <p>A block whose opening fence names a file is written to that file. In a {@code console} block,
 * each {@code $} line runs in a shell and must print the lines below it, where {@code ...} stands
 * for any text. A {@code java} block is the body of a {@code main}, and must print the next block.
 *
 * <p>{@code -Dhaltlog.page=tutorial.md} runs only the page with that file name. Several names may
 * be joined by commas.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*) ?(\\S*)\\n(.*?)^```$");

  /** The jars are not all built while the tests run, so each command uses the tests' class path. */
  private static final String PRELUDE =
      """
      java() {
        if [[ $1 == -cp ]]; then shift 2; fi
        "$JAVA" -XX:TieredStopAtLevel=1 -cp "$CLASSES" "$@"
      }
      haltlog() { java dev.haltlog.cli.Main "$@"; }
      ./haltlog() { haltlog "$@"; }
      """;

  @TempDir Path directory;

  static Stream<Path> pages() throws IOException {
    Map<String, Path> pages = new TreeMap<>(Map.of("README.md", ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      docs.forEach(page -> pages.put(page.getFileName().toString(), page));
    }
    String wanted = System.getProperty("haltlog.page");
    if (wanted == null) {
      return pages.values().stream();
    }
    String[] names = wanted.split(",", -1);
    assertThat(pages.keySet()).as("the pages that haltlog.page may name").contains(names);
    return Arrays.stream(names).map(pages::get);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatThePageSays(Path page) throws IOException, InterruptedException {
    String text = Files.readString(page);
    Files.createSymbolicLink(directory.resolve("examples"), ROOT.resolve("examples"));
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      String body = block.group(3);
      if (!block.group(2).isEmpty()) {
        Path file = directory.resolve(block.group(2));
        Files.createDirectories(file.getParent());
        Files.writeString(file, body);
      } else if (block.group(1).equals("console")) {
        for (String session : body.substring(2).split("(?m)^\\$ ", -1)) {
          String[] parts = session.split("\n", 2);
          expect(parts[0], parts[1]);
        }
      } else if (block.group(1).equals("java")) {
        Files.writeString(
            directory.resolve("Example.java"),
            "import dev.haltlog.analysis.*; import dev.haltlog.evaluator.*; import"
                + " dev.haltlog.jdbc.*; import java.nio.file.*; import java.sql.*; import"
                + " java.time.*; import java.util.*; class Example { public static void"
                + " main(String[] a) throws Exception {\n"
                + body
                + "}}");
        assertThat(block.find()).as("the output of a Java example").isTrue();
        expect("java Example.java", block.group(3));
      }
    }
  }

  @AfterEach
  void unlinkTheExamples() throws IOException {
    Files.deleteIfExists(directory.resolve("examples"));
  }

  private void expect(String command, String output) throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", PRELUDE + command);
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    shell.environment().put("CLASSES", System.getProperty("java.class.path"));
    shell.environment().put("LC_ALL", "C.UTF-8");
    shell.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = shell.directory(directory.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    String pattern =
        Arrays.stream(output.split("(?m)^ *\\.\\.\\.\\n", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining("(?s:.*)"));
    if (!printed.matches(pattern)) {
      assertThat(printed).as(command).isEqualTo(output);
    }
  }
}
