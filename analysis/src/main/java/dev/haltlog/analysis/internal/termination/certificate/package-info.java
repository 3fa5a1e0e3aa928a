/**
 * What the search hands to the checker, as plain data in exact numbers: a {@link Certificate} of
 * termination or a {@link Witness} of divergence. {@link Evidence} is how both sides ask about the
 * data. Read {@link Certificate} first, then {@link Lemma}. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.certificate;

import org.jspecify.annotations.NullMarked;
