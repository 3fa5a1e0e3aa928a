/** Internal: from files to statements. */
@NullMarked
package dev.haltlog.analysis.internal.parse;

import org.jspecify.annotations.NullMarked;
