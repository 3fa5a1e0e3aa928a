/** Internal: from files to statements. */
@NullMarked
package dev.haltlog.analysis.internal.language.parse;

import org.jspecify.annotations.NullMarked;
