package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.internal.syntax.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** One step of an explanation. Its text and its premises are made when they are asked for. */
public record Reason(
    Kind kind,
    Object identity,
    Supplier<String> text,
    Option<Span> span,
    String file,
    Supplier<List<Reason>> premises) {
  /** The same as those of the public API. */
  public enum Kind {
    DERIVED,
    FACT,
    CONDITION,
    MISSING,
    RULE,
    FAILED
  }

  static Reason leaf(Kind kind, Supplier<String> text) {
    return new Reason(kind, new Object(), text, Option.none(), "", List::empty);
  }
}
