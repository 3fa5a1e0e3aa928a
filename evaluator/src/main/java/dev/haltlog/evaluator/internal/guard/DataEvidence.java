package dev.haltlog.evaluator.internal.guard;

import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.evaluator.internal.data.Input;

/** Evidence that names the input for which it speaks, so that a proof cannot be used on another. */
public interface DataEvidence extends Evidence {
  Input input();
}
