package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Text;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The compound terms with one function symbol and one origin, with what can stand at each of their
 * arguments. All that rules build count as one origin, which keeps the number of shapes small.
 */
final class TermShape {
  /**
   * What tells shapes apart.
   *
   * @param origin the argument of an input predicate that holds the terms; null for rules
   * @param member for a pair like those of a JSON object, its key; else null
   */
  record Key(@Nullable ArgumentPosition origin, Signature symbol, @Nullable String member) {
    static Key of(@Nullable ArgumentPosition origin, Compound term) {
      boolean isPair = term.name().equals(Compound.TUPLE) && term.children().size() == 2;
      return new Key(
          origin,
          new Signature(term.name(), term.children().size()),
          isPair && term.children().head() instanceof Text key ? key.value() : null);
    }

    /** Whether a term of this shape can equal one of the other. */
    boolean fits(Key other) {
      return symbol.equals(other.symbol)
          && (member == null || other.member == null || member.equals(other.member));
    }
  }

  final Key key;
  final List<AbstractValues> arguments;

  TermShape(Key key) {
    this.key = key;
    this.arguments = Stream.generate(AbstractValues::new).limit(key.symbol.arity()).toList();
  }
}
