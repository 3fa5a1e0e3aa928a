/** Internal: the searches for the published criteria, each on one component. */
@NullMarked
package dev.haltlog.analysis.internal.termination.published;

import org.jspecify.annotations.NullMarked;
