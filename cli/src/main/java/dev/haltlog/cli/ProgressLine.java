package dev.haltlog.cli;

import dev.haltlog.evaluator.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;

/** One line on a terminal, rewritten as a long run goes on, and wiped when it ends. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final String WIPE = "\r\u001B[K";

  private final PrintWriter terminal;
  private final long showFrom;
  private boolean shown;

  ProgressLine(PrintWriter terminal, Duration quiet) {
    this.terminal = terminal;
    this.showFrom = System.nanoTime() + quiet.toNanos();
  }

  /** Whether standard error is a terminal. Java cannot tell, so the launcher sets a property. */
  static boolean isTerminal() {
    return Boolean.getBoolean("haltlog.terminal");
  }

  @Override
  public void accept(Progress progress) {
    if (System.nanoTime() - showFrom >= 0) {
      shown = true;
      Runtime jvm = Runtime.getRuntime();
      terminal.printf(
          Locale.ROOT,
          "%sstratum %d of %d, round %,d, %,d atoms, %,d MB",
          WIPE,
          progress.stratum(),
          progress.strata(),
          progress.round(),
          progress.atoms(),
          (jvm.totalMemory() - jvm.freeMemory()) >> 20);
      terminal.flush();
    }
  }

  @Override
  public void close() {
    if (shown) {
      shown = false;
      terminal.print(WIPE);
      terminal.flush();
    }
  }
}
