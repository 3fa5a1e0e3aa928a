/** Internal: what the search hands to the checker. Plain data, in exact numbers. */
@NullMarked
package dev.haltlog.analysis.internal.termination.certificate;

import org.jspecify.annotations.NullMarked;
