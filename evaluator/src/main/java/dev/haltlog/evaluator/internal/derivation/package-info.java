/**
 * Explains atoms. A ground atom and a complete model go in, and a graph of {@link
 * dev.haltlog.evaluator.internal.derivation.ExplanationStep}s comes out, which says why the atom
 * holds or why not. It is found backwards from the model, so evaluation records nothing. Read
 * {@link dev.haltlog.evaluator.internal.derivation.DerivationSearch} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.derivation;

import org.jspecify.annotations.NullMarked;
