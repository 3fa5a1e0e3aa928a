/**
 * Internal: the normal form that the prover and the engine read.
 *
 * <p>It has no pools and no constants. A <em>pattern</em> is a term without operations, and the
 * arguments of atoms are patterns. An <em>expression</em> is arithmetic over patterns.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.core;

import org.jspecify.annotations.NullMarked;
