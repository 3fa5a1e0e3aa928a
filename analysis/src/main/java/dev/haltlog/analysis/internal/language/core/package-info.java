/**
 * The normal form, which the normaliser produces and which the rewrites, the prover and the engine
 * read. Read {@link dev.haltlog.analysis.internal.language.core.CoreProgram} first, and then {@link
 * dev.haltlog.analysis.internal.language.core.Clause} and {@link
 * dev.haltlog.analysis.internal.language.core.Goal}.
 *
 * <p>It has no pools and no constants. A <em>pattern</em> is a term without operations, and the
 * arguments of atoms are patterns. An <em>expression</em> is arithmetic over patterns.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.core;

import org.jspecify.annotations.NullMarked;
