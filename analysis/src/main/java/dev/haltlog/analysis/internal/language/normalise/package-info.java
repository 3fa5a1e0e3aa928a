/** Internal: the passes from statements to the normal form. */
@NullMarked
package dev.haltlog.analysis.internal.language.normalise;

import org.jspecify.annotations.NullMarked;
