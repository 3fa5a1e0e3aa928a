package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermMap;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.TermWriter;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the terms of a database in clingo's syntax. What clingo lacks, such as lists, decimals and
 * {@code #null}, gets a reserved name: one that starts with more underscores than any of the
 * program's own.
 */
final class ClingoTerms {
  private final TermStore terms;
  private final String prefix;

  /** From each term of the database to its translation, in a store of its own. */
  private final TermMap translations;

  private final TermWriter writer;

  ClingoTerms(Database database, StringBuilder out) {
    this.terms = database.terms();
    this.prefix =
        "_"
            .repeat(
                1
                    + Stream.concat(
                            terms.functors().names().stream(),
                            database.relations().keySet().stream().map(Signature::name))
                        .mapToInt(it -> it.replaceFirst("^-?(_*).*", "$1").length())
                        .max()
                        .orElse(0));
    TermStore target = new TermStore();
    this.translations = terms.fold((value, earlier) -> translate(value, earlier, target));
    this.writer = new TermWriter(target, out);
  }

  void write(int value) {
    writer.write(translations.get(value, value));
  }

  String reserved(String word) {
    return prefix + word;
  }

  /**
   * Builds the term in {@code target} from what clingo has, given the translations of its
   * arguments.
   */
  private int translate(int value, TermMap earlier, TermStore target) {
    int functor = terms.functor(value);
    if (Functors.isNamed(functor)) {
      int[] arguments =
          IntStream.range(0, terms.arity(value)).map(it -> terms.argument(value, it)).toArray();
      earlier.apply(arguments);
      return target.compound(
          target.functors().of(name(terms.functors().name(functor)), arguments.length), arguments);
    }
    if (functor == Functors.SPECIAL) {
      return value == TermStore.NULL ? target.symbol(reserved("null")) : value;
    }
    if (functor == Functors.TEXT) {
      String string = terms.textOf(value);
      return string.indexOf('\r') < 0
          ? target.text(string)
          : wrapped("string", Text.quote(string), target);
    }
    long integer = terms.integer(value);
    return integer == (int) integer
        ? target.of(integer)
        : wrapped("number", String.valueOf(terms.number(value)), target);
  }

  private int wrapped(String kind, String spelling, TermStore target) {
    return target.compound(
        target.functors().of(reserved(kind), 1), new int[] {target.text(spelling)});
  }

  /** The name of a predicate or a function symbol, or the reserved name that stands for it. */
  String name(String name) {
    if (Compound.isNegated(name)) {
      return Compound.negate(name(Compound.unsigned(name)));
    }
    if (name.equals(CoreProgram.SHOWN_TERM.name())) {
      return reserved("show");
    }
    return switch (name) {
      case Compound.CONS -> reserved("cons");
      case Compound.NIL -> reserved("nil");
      default -> name;
    };
  }
}
