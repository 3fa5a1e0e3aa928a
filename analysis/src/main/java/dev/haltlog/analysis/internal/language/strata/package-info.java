/** Internal: the order in which predicates are evaluated. */
@NullMarked
package dev.haltlog.analysis.internal.language.strata;

import org.jspecify.annotations.NullMarked;
