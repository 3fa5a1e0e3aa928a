/**
 * The reports. An analysis goes in, and text, JSON or DOT comes out. Read {@link AnalysisReport}
 * first, and {@link Explanation} for the sentences. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.report;

import org.jspecify.annotations.NullMarked;
