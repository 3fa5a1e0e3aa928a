/**
 * Internal: the checker, on which every "terminates" rests. It uses exact arithmetic, and nothing
 * of the search: only the syntax tree, st(P) and the certificate.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.checker;

import org.jspecify.annotations.NullMarked;
