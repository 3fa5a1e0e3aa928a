/**
 * The search for proofs beyond the published criteria. A component goes in, and a certificate made
 * of lemmas comes out, or the positions that stay unbounded. Each technique reads which positions
 * are known to be finite, and returns a lemma that adds to them. Read {@link LemmaSearch} first;
 * {@link PremiseSearch} runs it under premises about the data. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.lemmas;

import org.jspecify.annotations.NullMarked;
