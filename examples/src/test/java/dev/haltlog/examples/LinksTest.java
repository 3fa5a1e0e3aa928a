package dev.haltlog.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each relative link in the documentation leads to a file, and its anchor to a heading there. */
class LinksTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^ *```.*?^ *```$");
  private static final Pattern CODE_SPAN = Pattern.compile("`[^`]*`");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.+?) *$");

  /** The end of a link whose target has no scheme such as {@code https:}. */
  private static final Pattern RELATIVE_LINK =
      Pattern.compile("\\]\\((?![a-z]+:)(?<target>(?<file>[^)#]*)(?:#(?<anchor>[^)]*))?)\\)");

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
          docs.sorted().toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkResolves(Path page) throws IOException {
    assertThat(brokenLinks(page)).as("broken links in %s", ROOT.relativize(page)).isEmpty();
  }

  @Test
  void missingFilesAndHeadingsAreFound(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("other.md"), "# Why `#table`, and how?\n## Use\n## Use\n");
    Path page = directory.resolve("page.md");
    Files.writeString(
        page,
        """
        # Title
        [a](other.md) [`b`](other.md#why-table-and-how) [c](other.md#use-1) [d](#title)
        [e](https://example.org/#top) `[f](span.md)`
        ```sh
        # comment
        [g](block.md)
        ```
        [h](gone.md) [i](other.md#use-2) [j](#comment) [k](other.md#title)
        """);
    assertThat(brokenLinks(page))
        .containsExactly("gone.md", "other.md#use-2", "#comment", "other.md#title");
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    Matcher link = RELATIVE_LINK.matcher(CODE_SPAN.matcher(withoutCodeBlocks(page)).replaceAll(""));
    while (link.find()) {
      Path file = link.group("file").isEmpty() ? page : page.resolveSibling(link.group("file"));
      String anchor = link.group("anchor");
      if (!Files.exists(file) || (anchor != null && !anchors(file).contains(anchor))) {
        broken.add(link.group("target"));
      }
    }
    return broken;
  }

  /**
   * The anchors that GitHub gives to a page's headings: in lower case, without punctuation, with
   * hyphens for spaces, and with a number after each repetition.
   */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    Matcher heading = HEADING.matcher(withoutCodeBlocks(page));
    while (heading.find()) {
      String words = heading.group(1).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "");
      String plain = words.replace(' ', '-');
      String anchor = plain;
      for (int repetition = 1; !anchors.add(anchor); repetition++) {
        anchor = plain + "-" + repetition;
      }
    }
    return anchors;
  }

  private static String withoutCodeBlocks(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
