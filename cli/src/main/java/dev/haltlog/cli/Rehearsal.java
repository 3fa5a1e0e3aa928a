package dev.haltlog.cli;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the commands once, so that the launcher can archive the classes that they load and start
 * faster. The arguments are {@code core} or {@code sql}, and then program files.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) {
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      Path data = Path.of(file.replaceFirst("\\.lp$", ""));
      List<String> program =
          Files.isDirectory(data) ? List.of(file, "--facts", data.toString()) : List.of(file);
      rehearse(program, "run");
      rehearse(program, "check");
      rehearse(program, "check", "--format=json");
    }
    if (arguments[0].equals("sql")) {
      String query =
          "select a.\"tableName\", count(*) from \"metadata\".tables a join \"metadata\".columns b"
              + " on a.\"tableName\" = b.\"tableName\" where b.\"columnSize\" > 0 group by 1 order"
              + " by 2";
      for (ResultFormat format : ResultFormat.values()) {
        rehearse(List.of(arguments[1]), "sql", "-e", query, "--format=" + format);
      }
    }
  }

  private static void rehearse(List<String> program, String... command) {
    List<String> line = Stream.concat(Stream.of(command), program.stream()).toList();
    Main.run(line, Writer.nullWriter(), Writer.nullWriter());
  }
}
