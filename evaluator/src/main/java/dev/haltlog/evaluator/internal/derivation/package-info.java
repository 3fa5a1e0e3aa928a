/**
 * Internal. Explains atoms, backwards from a complete model, so that evaluation records nothing.
 */
@NullMarked
package dev.haltlog.evaluator.internal.derivation;

import org.jspecify.annotations.NullMarked;
