/**
 * Whether a program ends. Its text goes in, and a {@link dev.haltlog.analysis.Report} comes out.
 * Start at {@link dev.haltlog.analysis.TerminationAnalysis}; the other types are the words that all
 * modules share, such as diagnostics and verdicts.
 *
 * <p>The work is done in two halves under {@code dev.haltlog.analysis.internal}: {@code language}
 * and {@code termination}. All that is there may change in any release.
 */
@NullMarked
package dev.haltlog.analysis;

import org.jspecify.annotations.NullMarked;
