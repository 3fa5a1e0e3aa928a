package dev.haltlog.examples;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.TerminationAnalysis;
import dev.haltlog.analysis.Verdict;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Says whether the rules in some files end on any input. It needs the module {@code analysis}
 * alone.
 */
public final class CheckTermination {
  private CheckTermination() {}

  /** The arguments are the files of one program. */
  public static void main(String[] arguments) {
    Path[] files = Arrays.stream(arguments).map(Path::of).toArray(Path[]::new);
    TerminationAnalysis analysis = TerminationAnalysis.load(files);
    System.out.println(analysis.check().verdict());
    for (Criterion criterion : Criterion.values()) {
      boolean isInClass = analysis.check(criterion).verdict() == Verdict.TERMINATES;
      System.out.println(criterion + ": " + (isInClass ? "yes" : "not shown"));
    }
  }
}
