package dev.haltlog.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles two versions of a type, and sees that the listing tells a break from an addition. */
class ApiListingTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public class A {}                          | class A {}
          public class A {}                          | public final class A {}
          public class A {}                          | public abstract class A {}
          public class A {}                          | public class A { A() {} }
          public class A<T> {}                       | public class A<T extends Number> {}
          public class A implements Cloneable {}     | public class A {}
          public class A extends Error {}            | public class A extends Exception {}
          public class A { public void f() {} }      | public class A {}
          public class A { public void f() {} }      | public class A { protected void f() {} }
          public class A { public void f() {} }      | public class A { public static void f() {} }
          public class A { public void f() {} }      | public class A { public final void f() {} }
          public class A { public int x; }           | public class A { public final int x = 0; }
          public interface A { void f(); }           | public interface A { void f() throws Exception; }
          public interface A { int f(); }            | public interface A { long f(); }
          public interface A { void f(int... x); }   | public interface A { void f(int[] x); }
          public interface A { Class<Long> f(); }    | public interface A { Class<Byte> f(); }
          public interface A {}                      | public interface A { void f(); }
          public interface A {}                      | public interface A extends Runnable {}
          public interface A { default void f() {} } | public interface A { void f(); }
          public enum A { X, Y }                     | public enum A { X }
          public record A(int x) {}                  | public record A(int x, int y) {}
          """)
  void findsABreak(String before, String after) throws Exception {
    assertThat(listing(after).breaks(listing(before).lines())).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public final class A {}                  | public class A { public void f() {} }
          public class A { protected void f() {} } | public class A { public void f() {} }
          public class A { public void f() {} }    | public class A { public void f() throws Error {} }
          public interface A { void f(); }         | public interface A { default void f() {} }
          public interface A {}                    | public interface A { default void f() {} }
          public enum A { X }                      | public enum A { X, Y }
          """)
  void allowsAnAddition(String before, String after) throws Exception {
    assertThat(listing(after).breaks(listing(before).lines())).isEmpty();
  }

  private ApiListing listing(String declaration) throws IOException, ClassNotFoundException {
    Path classes = Files.createTempDirectory(directory, "version");
    Path source =
        Files.writeString(classes.resolve("A.java"), "package dev.haltlog;" + declaration);
    String[] arguments = {"-proc:none", "-cp", classes + "", "-d", classes + "", source + ""};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      return new ApiListing(List.of(loader.loadClass("dev.haltlog.A")));
    }
  }
}
