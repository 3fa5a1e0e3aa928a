package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.ApiFailures.translating;
import static dev.haltlog.evaluator.ApiFailures.translatingAction;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.model.ModelSnapshot;
import dev.haltlog.evaluator.internal.run.StableModelSearch;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The stable models of a program that has been grounded; with {@code #minimize}, {@code #maximize}
 * or weak constraints, the optimal ones. Safe to share between threads.
 *
 * <pre>{@code
 * StableModels models = Program.parse("1 { pick(1..3) } 2.").solve();
 * models.stream().limit(2).forEach(model -> System.out.println(model.table("pick").sorted()));
 * }</pre>
 *
 * <p>Each question is a search of its own, which has the time that grounding left of the time
 * limit. At a limit, or when the thread is interrupted, it throws a {@link LimitException}.
 */
public final class StableModels {
  private final StableModelSearch search;

  StableModels(StableModelSearch search) {
    this.search = search;
  }

  /** {@return what grounding warns of} */
  public List<Diagnostic> warnings() {
    return search.warnings();
  }

  /** {@return the models, each found when it is asked for, in the same order on every run} */
  public Stream<Model> stream() {
    Supplier<Optional<ModelSnapshot>> models = search.models();
    // Stream.iterate would be shorter, but searches for its first model at once.
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<Model>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super Model> action) {
            Optional<ModelSnapshot> next = translating(models::get);
            next.map(Model::new).ifPresent(action);
            return next.isPresent();
          }
        },
        /* parallel= */ false);
  }

  /** {@return whether there is a model} */
  public boolean exists() {
    return translating(search::hasModel);
  }

  /** {@return the atoms that hold in some model} They are found without listing the models. */
  public Model brave() {
    return new Model(translating(search::brave));
  }

  /**
   * {@return the atoms that hold in every model} If no model {@link #exists}, all tables are empty.
   */
  public Model cautious() {
    return new Model(translating(search::cautious));
  }

  /**
   * {@return a predicate's rows in all the models of {@link #stream}} They stand after a column
   * {@code model_id} that counts from 1. A predicate without arguments has a row for each model,
   * with a column {@code holds} of 1 or 0.
   *
   * @param predicate one of the program
   * @throws LimitException if there are more than 10,000 models, unless {@link
   *     Limits#withMaxModels} says how many are wanted
   * @throws NoSuchElementException if there is no such predicate
   */
  public Table numbered(Signature predicate) {
    return new Table(translating(() -> search.numbered(predicate)));
  }

  /**
   * Writes the ground program in clingo's syntax.
   *
   * @param out where the text goes
   * @throws IOException if {@code out} fails
   * @throws LimitException before anything is written, if a term is too large to print or a weight
   *     is beyond clingo's range
   */
  public void writeGround(Appendable out) throws IOException {
    translatingAction(() -> search.writeGround(out));
  }

  /** Two of these are equal if they stand for the very same grounding. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StableModels that && search.equals(that.search);
  }

  @Override
  public int hashCode() {
    return search.hashCode();
  }
}
