/**
 * The syntax tree of a program as it is written, and the operations on terms that all later passes
 * share: printing, unification, ordering and arithmetic. The parser builds the tree, and the
 * normaliser reads it. Read {@link dev.haltlog.analysis.internal.language.syntax.Term} first, and
 * then {@link dev.haltlog.analysis.internal.language.syntax.Statement}.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.syntax;

import org.jspecify.annotations.NullMarked;
