package dev.haltlog.evaluator.internal.guard;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.termination.checker.Proof;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.instantiation.GroundingRewrite;
import java.util.Set;

/**
 * The right to evaluate one program on one input. The engine takes nothing else.
 *
 * <p>A permit starts from a {@link Proof}, which only the checker can make and which names the
 * program, or from limits on both atoms and time. No method takes another program afterwards: the
 * permit itself makes each rewrite that its proof covers. Immutable.
 */
public final class Permit {
  /** How the program came about. */
  private enum Origin {
    WRITTEN,
    /** A part or a rewrite, which keeps p and -p apart by constraints of its own. */
    REWRITTEN,
    /** The same, made by magic sets from a stratified program. */
    MAGIC_SETS
  }

  /** The rewrite that grounds a program, and the permit to evaluate it. */
  public record ForGrounding(GroundingRewrite rewrite, Permit permit) {}

  private final LogicProgram program;
  private final Input input;
  private final RunSettings settings;
  private final Origin origin;

  private Permit(LogicProgram program, Input input, RunSettings settings, Origin origin) {
    this.program = program;
    this.input = input;
    this.settings = settings;
    this.origin = origin;
  }

  /**
   * The permit for the proof's program, on the evidence's input.
   *
   * @throws IllegalArgumentException if the proof does not cover that input
   */
  public static Permit proved(Proof proof, DataEvidence evidence, RunSettings settings) {
    if (!proof.covers(evidence.input().predicates(), evidence)) {
      throw new IllegalArgumentException("the proof is for another input");
    }
    return new Permit(proof.program(), evidence.input(), settings, Origin.WRITTEN);
  }

  /**
   * The permit for a program without a proof.
   *
   * @throws IllegalArgumentException unless there is a limit on atoms, and one on time or on steps
   */
  public static Permit limited(LogicProgram program, Input input, RunSettings settings) {
    if (settings.maxAtoms() == RunSettings.NONE
        || Math.min(settings.timeoutNanos(), settings.maxSteps()) == RunSettings.NONE) {
      throw new IllegalArgumentException("an unproven program needs limits on atoms and on time");
    }
    return new Permit(program, input, settings, Origin.WRITTEN);
  }

  /** For the rules that depend on no choice. A subset of the rules derives no more than st(P). */
  public Permit forStratifiedPart() {
    return new Permit(program.stratifiedPart(), input, settings, Origin.REWRITTEN);
  }

  /** For the grounding rewrite, which derives no more than st(P) and the instances of its rules. */
  public ForGrounding forGrounding() {
    GroundingRewrite rewrite = new GroundingRewrite(program, predicates());
    return new ForGrounding(
        rewrite, new Permit(rewrite.program(), input, settings, Origin.REWRITTEN));
  }

  /**
   * Says that the program, which stays the same, is the magic-sets rewrite of a stratified one. Its
   * rules that are not stratified then wait until nothing else is new, where they would be refused.
   */
  public Permit asMagicSets() {
    return new Permit(program, input, settings, Origin.MAGIC_SETS);
  }

  public LogicProgram program() {
    return program;
  }

  public Input input() {
    return input;
  }

  public RunSettings settings() {
    return settings;
  }

  /** The predicates that the program or its input names, in order. */
  public Set<Signature> predicates() {
    return input.predicatesWith(program);
  }

  public boolean mustBeStratified() {
    return origin != Origin.MAGIC_SETS;
  }

  /** Whether it is for the engine to test that no atom holds beside its classical negation. */
  public boolean checksClassicalNegation() {
    return origin == Origin.WRITTEN;
  }
}
