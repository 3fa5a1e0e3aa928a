package dev.haltlog.evaluator.internal.control;

import dev.haltlog.analysis.internal.language.syntax.Span;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a caller can say about one run: its limits, its threads, and who watches it.
 *
 * <p>{@code Limits} fills one in, a {@code Permit} carries it to the engine, and each part reads
 * what concerns it. So a new option is a field here and a method of {@code Limits}. Immutable: a
 * field is written only in a fresh copy, before {@link #with} returns it.
 */
public final class RunSettings {
  /** The value of a limit that is not set. */
  public static final long NONE = Long.MAX_VALUE;

  /** A run that needs a proof, with no limit and a thread for each processor. */
  public static final RunSettings DEFAULT = new RunSettings();

  private static final long UNPROVEN_MAX_ATOMS = 10_000_000;
  private static final long UNPROVEN_TIMEOUT_NANOS = Duration.ofSeconds(60).toNanos();

  /**
   * Where a run is.
   *
   * @param stratum counted from 1, as is the round
   */
  public record RunState(int stratum, int strata, long round, long atoms) {}

  /** What one written rule took and gave, with the last plan of each of its delta rules. */
  public record RuleProfile(Span rule, long nanos, long atoms, String plans) {}

  private boolean needsProof = true;
  private long maxAtoms = NONE;
  private long timeoutNanos = NONE;
  private long spentNanos;
  private long maxSteps = NONE;
  private OptionalLong maxModels = OptionalLong.empty();

  /** 0 for as many as there are processors. */
  private int threads;

  private @Nullable Consumer<RunState> progress;
  private @Nullable Consumer<RuleProfile> profile;

  /** Compiling a join costs about as much as interpreting 20,000 tuples. */
  private long compileAfter = 20_000;

  /** Waking a thread costs about as much as interpreting 10,000 tuples. */
  private long parallelAbove = 60_000;

  /**
   * HotSpot never compiles a method of over 8,000 bytes, and stops inlining when a method and what
   * it has inlined reach that size.
   */
  private int methodBytes = 3000;

  private boolean keepsOnlyShown;
  private Techniques techniques = Techniques.BY_COST;

  private RunSettings() {}

  private RunSettings with(Consumer<RunSettings> change) {
    RunSettings copy = new RunSettings();
    copy.needsProof = needsProof;
    copy.maxAtoms = maxAtoms;
    copy.timeoutNanos = timeoutNanos;
    copy.spentNanos = spentNanos;
    copy.maxSteps = maxSteps;
    copy.maxModels = maxModels;
    copy.threads = threads;
    copy.progress = progress;
    copy.profile = profile;
    copy.compileAfter = compileAfter;
    copy.parallelAbove = parallelAbove;
    copy.methodBytes = methodBytes;
    copy.keepsOnlyShown = keepsOnlyShown;
    copy.techniques = techniques;
    change.accept(copy);
    return copy;
  }

  /** For a run with limits in place of a proof. Those on atoms and time get their defaults. */
  public RunSettings unproven() {
    return with(
        it -> {
          it.needsProof = false;
          it.maxAtoms = maxAtoms == NONE ? UNPROVEN_MAX_ATOMS : maxAtoms;
          it.timeoutNanos = timeoutNanos == NONE ? UNPROVEN_TIMEOUT_NANOS : timeoutNanos;
        });
  }

  /** With one thread, so that the steps counted are the same on every machine, and no listener. */
  public RunSettings repeatable() {
    return with(
        it -> {
          it.threads = 1;
          it.progress = null;
          it.profile = null;
        });
  }

  /** With the time since {@code start}, a value of {@link System#nanoTime}, counted as spent. */
  public RunSettings chargedSince(long start) {
    return with(it -> it.spentNanos += System.nanoTime() - start);
  }

  public RunSettings withMaxAtoms(long atoms) {
    return with(it -> it.maxAtoms = atoms);
  }

  public RunSettings withTimeoutNanos(long nanos) {
    return with(it -> it.timeoutNanos = nanos);
  }

  public RunSettings withMaxSteps(long steps) {
    return with(it -> it.maxSteps = steps);
  }

  public RunSettings withMaxModels(long models) {
    return with(it -> it.maxModels = OptionalLong.of(models));
  }

  public RunSettings withThreads(int count) {
    return with(it -> it.threads = count);
  }

  public RunSettings withProgress(Consumer<RunState> listener) {
    return with(it -> it.progress = listener);
  }

  public RunSettings withProfile(Consumer<RuleProfile> listener) {
    return with(it -> it.profile = listener);
  }

  public RunSettings keepingOnlyShown() {
    return with(it -> it.keepsOnlyShown = true);
  }

  /** Whether the whole model needs only the tables that {@code #show} selects. */
  public boolean keepsOnlyShown() {
    return keepsOnlyShown;
  }

  /** Lets tests send small programs down the paths that are meant for large ones. */
  public RunSettings withJoinThresholds(long compileAfter, long parallelAbove, int methodBytes) {
    return with(
        it -> {
          it.compileAfter = compileAfter;
          it.parallelAbove = parallelAbove;
          it.methodBytes = methodBytes;
        });
  }

  /** Lets tests force techniques on small programs, and count their uses. */
  public RunSettings withTechniques(Techniques chosen) {
    return with(it -> it.techniques = chosen);
  }

  public Techniques techniques() {
    return techniques;
  }

  public boolean needsProof() {
    return needsProof;
  }

  public long maxAtoms() {
    return maxAtoms;
  }

  /** The limit on the proof and the evaluation together. */
  public long timeoutNanos() {
    return timeoutNanos;
  }

  /** The part of the time limit that was used before the evaluation started. */
  public long spentNanos() {
    return spentNanos;
  }

  /** A limit on work that, unlike one on time, is the same on every machine. */
  public long maxSteps() {
    return maxSteps;
  }

  /** How many stable models are wanted, if the caller has said so. */
  public OptionalLong maxModels() {
    return maxModels;
  }

  /** The number of threads, the caller's included. */
  public int threads() {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  /** Who is told the state of the run, a few times a second. */
  public @Nullable Consumer<RunState> progress() {
    return progress;
  }

  /** Who is told each rule's cost at the end. Rules are timed only if someone is. */
  public @Nullable Consumer<RuleProfile> profile() {
    return profile;
  }

  /** The tuples that a join touches in the interpreter before it is compiled. */
  public long compileAfter() {
    return compileAfter;
  }

  /** The tuples left to touch in one firing of a join, above which all threads share it. */
  public long parallelAbove() {
    return parallelAbove;
  }

  /** The most bytes of code in one compiled method. */
  public int methodBytes() {
    return methodBytes;
  }
}
