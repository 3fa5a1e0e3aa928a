package dev.haltlog.evaluator.internal.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** A seeded, awkward text file for the predicate p, and a program that uses it. */
final class RandomDataFile {
  private static final List<String> NUMBERS =
      List.of(
          ("0 7 -0 -7 007 +7 2147483647 2147483648 -1073741824 -1073741825 9999999999 1. .5 -0.5"
                  + " 1.50 1.5 1.2.3 1e5 - 9223372036854775807 9223372036854775808 0.0 00.5"
                  + " -9223372036854775808 -9223372036854775809 18446744073709551617 1,5"
                  + " 0.00000000000000000000001 99999999999999999.9 1234567890123456789.5")
              .split(" "));
  private static final List<String> PIECES =
      List.of(
          "a",
          "name",
          "Total",
          "NA",
          "",
          " ",
          "\t",
          "#",
          "%",
          "#x",
          "\u00e9",
          "\u00a0",
          "\u3000",
          "\u4e16",
          "\ud83d\ude00",
          "\u001a",
          "\u000b",
          "\u0001",
          "\u001f",
          "\ufeff",
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          "\r\n",
          "7",
          "2024-03-05");
  private static final List<String> NAMES = List.of("name", "b", "c", "d");

  private final Random random;
  private final String extension;
  private final String separator;
  private final int width;

  /** One cell in so many is written with no regard to the format. */
  private final int faultRarity;

  /** So many columns hold small integers or words, but for a rare cell. */
  private final int uniformColumns;

  private final StringBuilder text = new StringBuilder();
  private final String program;

  RandomDataFile(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    extension = pick(List.of("csv", "csv", "tsv", "facts", "txt"));
    separator =
        switch (extension) {
          case "csv" -> pick(List.of(",", ",", ";", "|"));
          case "txt" -> pick(List.of(" ", " \t ", ","));
          default -> "\t";
        };
    width = 1 + random.nextInt(NAMES.size());
    uniformColumns = random.nextInt(3);
    faultRarity = pick(List.of(15, 150, 100_000));
    List<String> names = NAMES.subList(0, width);
    boolean hasHeader = !extension.equals("facts") && random.nextBoolean();
    String lineEnd = pick(List.of("\n", "\n", "\r\n", "\r"));
    text.append(pick(List.of("", "", "", "\ufeff", "# a remark" + lineEnd, lineEnd)));
    text.append(hasHeader ? String.join(separator, names) + lineEnd : "");
    for (int rows = random.nextInt(60); rows > 0; rows--) {
      text.append(line(names)).append(random.nextInt(20) == 0 ? "\n" : lineEnd);
    }
    text.append(
        pick(List.of("", "", "\u001a", line(names), "Total" + separator.repeat(width - 1))));
    List<String> declared = new ArrayList<>(names);
    Collections.shuffle(declared, random);
    program =
        hasHeader && random.nextBoolean()
            ? "#table p(" + String.join(",", declared.subList(0, 1 + random.nextInt(width))) + ")."
            : "q :- p(" + String.join(",", Collections.nCopies(width, "_")) + ").";
  }

  String program() {
    return program;
  }

  Path write(Path directory) throws IOException {
    Charset charset =
        random.nextInt(6) > 0
            ? StandardCharsets.UTF_8
            : Charset.forName(pick(List.of("UTF-16", "windows-1252")));
    byte[] bytes = text.toString().getBytes(charset);
    if (bytes.length > 0 && random.nextInt(12) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) (int) pick(List.of(0, 0xE9, 0x80, 0xED));
    }
    if (random.nextInt(10) > 0) {
      return Files.write(directory.resolve("p." + extension), bytes);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return Files.write(directory.resolve("p." + extension + ".gz"), packed.toByteArray());
  }

  private String line(List<String> names) {
    boolean isFacts = extension.equals("facts");
    return switch (random.nextInt(40)) {
      case 0 -> "";
      case 1 -> isFacts ? "" : "# a remark";
      case 2 -> separator.repeat(width - 1);
      case 3 -> String.join(separator, names);
      case 4 -> row() + separator;
      case 5 -> separator.startsWith(" ") ? " " + row() + " # a remark" : row();
      default -> row();
    };
  }

  private String row() {
    return IntStream.range(0, width).mapToObj(this::cell).collect(Collectors.joining(separator));
  }

  private String cell(int column) {
    if (column < uniformColumns && random.nextInt(40) > 0) {
      return (column % 2 == 0 ? "" : pick(List.of("w", "\u20ac"))) + random.nextInt(100);
    }
    String cell =
        switch (random.nextInt(4)) {
          case 0 -> pick(NUMBERS);
          case 1 -> String.valueOf(random.nextLong() >> random.nextInt(64));
          case 2 -> pick(PIECES);
          default -> pick(PIECES) + pick(PIECES) + pick(PIECES);
        };
    if (random.nextInt(faultRarity) == 0) {
      return pick(List.of(cell, cell + '"' + cell + '"', '"' + cell + '"' + pick(PIECES)));
    }
    if (extension.equals("facts")) {
      return cell.replaceAll("[\t\r\n]", "");
    }
    boolean isEdgeList = separator.startsWith(" ");
    boolean needsQuotes =
        cell.matches("(?s).*[\"\r\n" + separator + "].*") || (isEdgeList && cell.length() < 2);
    if (!needsQuotes && random.nextInt(5) > 0) {
      return cell;
    }
    String margin = random.nextInt(6) == 0 ? " " : "";
    String inside = isEdgeList ? cell.replaceAll("[\r\n]", "") : cell;
    return margin + '"' + inside.replace("\"", "\"\"") + '"' + margin;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
