package dev.haltlog.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the commands once, so that the launcher can archive the classes that they load and start
 * faster. The arguments are {@code core} or {@code sql}, a directory to write in, and then program
 * files.
 */
public final class ClassListRun {
  /** Enough work for joins to be planned, compiled and shared between threads. */
  private static final String HEAVY =
      """
      edge(X,Y;X,(X*7+Y)\\500) :- link(X,Y,_).
      path(X,Y) :- edge(X,Y).
      path(X,Z) :- path(X,Y), edge(Y,Z), edge(Z,W), W < 400, not link(X,Z,"y").
      walk(X,[X],0) :- edge(X,_).
      walk(Y,[Y,X|P],N+1) :- walk(X,[X|P],N), edge(X,Y), N < 6.
      size(X,N) :- edge(X,_), N = #count{ Y : path(X,Y) }.
      triangle(X,Y,Z) :- path(X,Y), path(Y,Z), edge(X,Z), X < 40.
      after(X,Y) :- edge(X,_), Y = #min{ Z : edge(Z,_), Z > X }.
      near(X,Y) :- edge(X,_), edge(Y,_), X < Y, Y < X+3.
      total(C,S) :- call(_,C,_), S = #sum{ A,I : call(I,C,A) }, path(_,A), call(_,_,A), A = 7.
      pair(C,Y) :- call(_,C,A), edge(A,Y), not call(Y,C,A).
      """;

  private ClassListRun() {}

  public static void main(String[] arguments) throws IOException {
    Path directory = Path.of(arguments[1]);
    Path heavy = Files.writeString(directory.resolve("heavy.lp"), HEAVY);
    Files.writeString(
        directory.resolve("link.facts"),
        IntStream.range(0, 500)
            .mapToObj(it -> it + "\t" + (it * it + 1) % 500 + "\tx\n")
            .collect(Collectors.joining()));
    Files.writeString(
        directory.resolve("call.facts"),
        IntStream.range(0, 70_000)
            .mapToObj(it -> it * 7919 % 70_001 + "\tname " + it % 9000 + "\t" + it % 700 + "\n")
            .collect(Collectors.joining()));
    List<String> linked = List.of(heavy.toString(), "--facts", directory.toString());
    runSilently(linked, "run", "--count");
    runSilently(linked, "run", "--count", "--query=size(1,N)");
    runSilently(linked, "why", "--atom=edge(1,2)");
    for (String file : List.of(arguments).subList(2, arguments.length)) {
      Path data = Path.of(file.replaceFirst("\\.lp$", ""));
      List<String> program =
          Files.isDirectory(data) ? List.of(file, "--facts", data.toString()) : List.of(file);
      runSilently(program, "run");
      runSilently(program, "check");
      runSilently(program, "check", "--format=json");
    }
    if (arguments[0].equals("sql")) {
      String query =
          "select a.c1, count(*) from link a join link b on a.c2 = b.c1 where b.c3 = 'x' and a.c1 >"
              + " 1 group by 1 order by 2";
      for (ResultFormat format : ResultFormat.values()) {
        runSilently(linked, "sql", "-e", query, "--format=" + format);
      }
    }
  }

  private static void runSilently(List<String> program, String... command) {
    List<String> line = Stream.concat(Stream.of(command), program.stream()).toList();
    Main.run(line, Writer.nullWriter(), Writer.nullWriter());
  }
}
