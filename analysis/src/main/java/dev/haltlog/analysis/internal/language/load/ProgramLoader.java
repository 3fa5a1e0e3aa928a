package dev.haltlog.analysis.internal.language.load;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.normalise.Normaliser;
import dev.haltlog.analysis.internal.language.parse.ProgramReader;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Collects the parts of a program, and then parses, normalises and stratifies them. Nothing is read
 * before {@link #load}.
 */
public final class ProgramLoader {
  /**
   * A program that has no errors.
   *
   * @param warnings those about its text
   * @param files each file that was read, the included ones too
   */
  public record Loaded(LogicProgram program, List<Diagnostic> warnings, List<Path> files) {}

  private final List<Consumer<ProgramReader>> parts = new ArrayList<>();
  private final List<Statement.Constant> constants = new ArrayList<>();
  private boolean allowsUnsafeRules;

  public ProgramLoader file(Path file) {
    parts.add(reader -> reader.read(file));
    return this;
  }

  /** Adds text, which messages will call by {@code name}. */
  public ProgramLoader text(String name, String text) {
    parts.add(reader -> reader.read(new SourceText(name, text, null)));
    return this;
  }

  /** Sets a constant, over any {@code #const}. */
  public ProgramLoader constant(String name, Term value) {
    Span place = new Span(new SourceText("<constant>", name, null), 0, 0);
    constants.add(new Statement.Constant(name, value, true, place));
    return this;
  }

  /**
   * Keeps the errors of unsafe rules in the program, since a query may yet make those rules safe.
   */
  public ProgramLoader allowingUnsafeRules() {
    allowsUnsafeRules = true;
    return this;
  }

  /**
   * Reads the parts.
   *
   * @throws ProgramException with all the errors that were found
   */
  public Loaded load() {
    DiagnosticCollector errors = new DiagnosticCollector();
    ProgramReader reader = new ProgramReader(errors);
    parts.forEach(part -> part.accept(reader));
    List<Diagnostic> safetyErrors = new ArrayList<>();
    CoreProgram core =
        Normaliser.normalise(
            reader.statements(),
            io.vavr.collection.List.ofAll(constants),
            errors,
            allowsUnsafeRules ? safetyErrors::add : errors::add);
    errors.throwIfAny();
    return new Loaded(
        new LogicProgram(core, io.vavr.collection.List.ofAll(safetyErrors)),
        io.vavr.collection.List.ofAll(errors.warnings()).toJavaList(),
        List.copyOf(reader.files()));
  }
}
