/** Internal: linear forms and linear programs, for the search alone. */
@NullMarked
package dev.haltlog.analysis.internal.termination.linear;

import org.jspecify.annotations.NullMarked;
