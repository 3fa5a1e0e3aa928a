/** Internal: an analysis as text, JSON and DOT. */
@NullMarked
package dev.haltlog.analysis.internal.termination.report;

import org.jspecify.annotations.NullMarked;
