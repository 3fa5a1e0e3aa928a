package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.engine.Inconsistency;
import dev.haltlog.evaluator.internal.prove.NoProof;

/** Turns the failures of the internal packages into the exceptions of the API. */
final class ApiFailures {
  /** Work that gives a result, and may throw one kind of checked exception. */
  interface Work<T, X extends Exception> {
    T get() throws X;
  }

  /** Work that gives no result. */
  interface Action<X extends Exception> {
    void run() throws X;
  }

  private ApiFailures() {}

  static <T, X extends Exception> T translating(Work<T, X> work) throws X {
    try {
      return work.get();
    } catch (LimitReached halt) {
      throw new LimitException(halt);
    } catch (OutOfMemoryError e) {
      throw new LimitException(LimitReached.outOfMemory());
    } catch (StackOverflowError e) {
      throw new LimitException(LimitReached.outOfStack());
    } catch (NoProof noProof) {
      throw new NotProvedException(noProof.report());
    } catch (Inconsistency inconsistency) {
      throw new NoModelException(inconsistency.diagnostic());
    }
  }

  static <X extends Exception> void translatingAction(Action<X> action) throws X {
    translating(
        () -> {
          action.run();
          return action;
        });
  }
}
