/**
 * The public vocabulary of the analysis: diagnostics, verdicts and reports. Everything under {@code
 * dev.haltlog.analysis.internal} may change in any release.
 */
@NullMarked
package dev.haltlog.analysis;

import org.jspecify.annotations.NullMarked;
