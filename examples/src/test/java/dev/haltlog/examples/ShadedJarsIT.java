package dev.haltlog.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.module.ModuleFinder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two jars that bundle their libraries: what they hold, and that they run. */
class ShadedJarsIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path DRIVER = ROOT.resolve("calcite-adapter/target/haltlog-jdbc.jar");
  private static final Path COMMAND = ROOT.resolve("cli/target/haltlog.jar");
  private static final Path OLD_GUAVA = ROOT.resolve("examples/target/dependency/guava-20.0.jar");

  @TempDir static Path folder;

  @BeforeAll
  static void writePrograms() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("parts.xlsx"));
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("parts");
      sheet.value(0, 0, "name");
      sheet.value(0, 1, "stock");
      sheet.value(1, 0, "bolt");
      sheet.value(1, 1, 40);
    }
    Files.writeString(folder.resolve("prices.json"), "[{\"name\": \"bolt\", \"cents\": 3}]");
    // The proof for p/2 needs ojAlgo, and the join for square/1 is long enough to be compiled.
    Files.writeString(
        folder.resolve("stock.lp"),
        """
        #table part(name, stock). #load part "parts.xlsx".
        #table price(name, cents). #load price "prices.json".
        worth(S*C) :- part(N,S), price(N,C).
        p(s(s(z)),z). p(X,s(s(s(Y)))) :- p(s(X),Y).
        n(1..50000). square(X*X) :- n(X).
        """);
    Files.writeString(folder.resolve("choice.lp"), "1 { pick(1..3) } 1. :- pick(X), X != 2.");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theDriverRunsBesideAnOldGuava(boolean driverFirst) throws Exception {
    String stock = "jdbc:haltlog:stock.lp";
    String calcite =
        "jdbc:calcite:model=inline:{version:'1.0',schemas:[{name:'S'}]};fun=all,spatial";
    String[][] cases = {
      {stock, "select c1 from worth", "120"},
      {stock, "select count(*) from p", "3"},
      {stock, "select max(c1) from square", "2500000000"},
      {stock, "select sum(stock) over (order by name) from part join price using (name)", "40"},
      {stock, "select json_value('{\"a\":[1,7]}', '$.a[1]')", "7"},
      {"jdbc:haltlog:choice.lp", "select max(c1) from pick", "2"},
      {calcite, "select md5(x) from (values 'a') as t(x)", "0cc175b9c0f1b6a831c399e269772661"},
      {calcite, "select st_astext(st_point(x, 2)) from (values 1) as t(x)", "POINT (1 2)"},
    };
    String jars =
        driverFirst
            ? DRIVER + File.pathSeparator + OLD_GUAVA
            : OLD_GUAVA + File.pathSeparator + DRIVER;
    List<String> arguments = new ArrayList<>();
    arguments.add("-cp");
    arguments.add(jars + File.pathSeparator + ROOT.resolve("examples/target/test-classes"));
    arguments.add(HostApplication.class.getName());
    List<String> expected = new ArrayList<>();
    for (String[] it : cases) {
      arguments.addAll(List.of(it[0], it[1]));
      expected.add(it[2]);
    }
    // The default XML parser is still the JDK's.
    expected.add("java.xml");
    assertThat(java(arguments).lines()).containsExactlyElementsOf(expected);
  }

  /** Finding a module also checks that each service which the jar names is in it. */
  @ParameterizedTest
  @CsvSource({
    "analysis, analysis-*[0-9].jar, dev.haltlog.analysis",
    "evaluator, evaluator-*[0-9].jar, dev.haltlog.evaluator",
    "calcite-adapter, calcite-adapter-*[0-9].jar, dev.haltlog.jdbc",
    "calcite-adapter, haltlog-jdbc.jar, dev.haltlog.jdbc",
    "cli, cli-*[0-9].jar, dev.haltlog.cli",
    "cli, haltlog.jar, dev.haltlog.cli"
  })
  void eachJarIsANamedModule(String module, String glob, String name) throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(ROOT.resolve(module).resolve("target"), glob)) {
      assertThat(ModuleFinder.of(jars.iterator().next()).find(name)).isPresent();
    }
  }

  @Test
  void theCommandReadsAWorkbookAndJson() throws Exception {
    String query = "select c1 from worth";
    assertThat(
            java(List.of("-jar", "" + COMMAND, "sql", "stock.lp", "--format", "csv", "-e", query))
                .lines())
        .containsExactly("c1", "120");
  }

  @Test
  void theDriverHoldsNoForeignNameButCalcites() throws IOException {
    Pattern own =
        Pattern.compile(
            """
            (assets/)?dev/haltlog/.*
            | org/apache/calcite/.*
            | META-INF/services/(java\\.sql\\.Driver | dev\\.haltlog\\..*)
            | META-INF/maven/.*
            | META-INF/[^/]*
            | sat4j\\.version
            """,
            Pattern.COMMENTS);
    assertThat(files(DRIVER).filter(own.asMatchPredicate().negate())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"calcite-adapter,haltlog-jdbc.jar", "cli,haltlog.jar"})
  void eachLibraryHasItsLicenceAndItsNotice(String module, String name) throws IOException {
    Path target = ROOT.resolve(module).resolve("target");
    Path jar = target.resolve(name);
    assertThat(read(jar, "META-INF/LICENSE")).isEqualTo(Files.readString(ROOT.resolve("LICENSE")));
    String notice = read(jar, "META-INF/NOTICE");
    assertThat(read(jar, "META-INF/THIRD-PARTY-LICENSES").lines())
        .containsAll(fields(notice, "Licence").filter(it -> !it.equals("Apache-2.0")).toList());
    List<Path> libraries = libraries(target);
    assertThat(libraries.stream().map(ShadedJarsIT::artifact))
        .as("the bundled artifacts, each of which needs an entry in licenses/NOTICE")
        .isNotEmpty()
        .isSubsetOf(fields(notice, "Artifacts").toList());
    for (Path library : libraries) {
      for (String own : files(library).filter(it -> it.startsWith("META-INF/NOTICE")).toList()) {
        assertThat(notice)
            .withFailMessage("licenses/NOTICE lacks the text of %s in %s", own, library)
            .containsIgnoringWhitespaces(read(library, own));
      }
    }
  }

  @Test
  void theNoticeNamesNothingThatIsNotBundled() throws IOException {
    assertThat(fields(read(COMMAND, "META-INF/NOTICE"), "Artifacts"))
        .isSubsetOf(libraries(COMMAND.getParent()).stream().map(ShadedJarsIT::artifact).toList());
  }

  /** The words of the notice's lines with this label. */
  private static Stream<String> fields(String notice, String label) {
    return notice
        .lines()
        .filter(line -> line.startsWith("  " + label + ": "))
        .flatMap(line -> Stream.of(line.strip().split(" ")).skip(1));
  }

  private static List<Path> libraries(Path target) throws IOException {
    String classPath = Files.readString(target.resolve("libraries.txt")).strip();
    return Stream.of(classPath.split(File.pathSeparator)).map(Path::of).toList();
  }

  /** Maven keeps a library as artifact/version/file. */
  private static String artifact(Path library) {
    return library.getName(library.getNameCount() - 3).toString();
  }

  private static Stream<String> files(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().filter(it -> !it.isDirectory()).map(ZipEntry::getName).toList().stream();
    }
  }

  private static String read(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
    }
  }

  /** Both output streams of a new JVM, so that a warning fails the test too. */
  private static String java(List<String> arguments) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1");
    builder.command().addAll(arguments);
    // The JVM announces these.
    builder.environment().keySet().removeIf(it -> it.matches(".*JAVA(_TOOL)?_OPTIONS"));
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
