package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One step of an explanation. Its text and its premises are made when they are asked for.
 *
 * @param identity equal for steps about the same atom, which writers then share
 * @param file the source of a fact from outside the program; empty for any other step
 */
public record ExplanationStep(
    Kind kind,
    Object identity,
    Supplier<String> text,
    Option<Span> span,
    String file,
    Supplier<List<ExplanationStep>> premises) {

  /** What a step says. The public API has a constant of the same name for each. */
  public enum Kind {
    DERIVED,
    FACT,
    CONDITION,
    MISSING,
    RULE,
    FAILED
  }

  /** The place of the rule, or of a fact in the program. */
  public Optional<Location> location() {
    return span.map(Span::location).toJavaOptional();
  }

  /** The rule that derives the atom, as it is written. */
  public Optional<String> rule() {
    return span.filter(unused -> kind == Kind.DERIVED).map(Parser::oneLine).toJavaOptional();
  }

  /** Where a fact from outside the program comes from. */
  public Optional<String> origin() {
    return Optional.of(file).filter(it -> !it.isEmpty() && span.isEmpty());
  }

  static ExplanationStep leaf(Kind kind, Supplier<String> text) {
    return new ExplanationStep(kind, new Object(), text, Option.none(), "", List::empty);
  }
}
