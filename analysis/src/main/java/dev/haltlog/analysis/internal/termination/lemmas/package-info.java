/**
 * Internal: the search past the published criteria. Each technique reads what is known to be
 * finite, and returns a lemma that adds to it.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.lemmas;

import org.jspecify.annotations.NullMarked;
