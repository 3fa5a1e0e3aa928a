/**
 * Linear algebra for the search; the checker uses none of it. Linear constraints go in, and an
 * exact {@link Solution} comes out. Read {@link LinearProgram} first. {@link Polyhedron} turns "for
 * all values of the variables" into such constraints. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.linear;

import org.jspecify.annotations.NullMarked;
