/** Internal: the syntax tree and its basic operations. */
@NullMarked
package dev.haltlog.analysis.internal.language.syntax;

import org.jspecify.annotations.NullMarked;
