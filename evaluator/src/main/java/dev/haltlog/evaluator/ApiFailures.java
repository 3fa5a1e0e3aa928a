package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.engine.ConstraintViolation;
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
    } catch (LimitReached reached) {
      throw new LimitException(reached);
    } catch (OutOfMemoryError e) {
      throw new LimitException(LimitReached.outOfMemory());
    } catch (StackOverflowError e) {
      throw new LimitException(LimitReached.outOfStack());
    } catch (NoProof noProof) {
      throw new NotProvedException(noProof.report());
    } catch (ConstraintViolation violation) {
      throw new NoModelException(violation.diagnostic());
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
