/**
 * The firing graph. The rules of st(P) go in, and its strongly connected components come out, each
 * with the notions that the criteria define on it, such as a relevant rule. Read {@link
 * FiringGraph} first. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.firing;

import org.jspecify.annotations.NullMarked;
