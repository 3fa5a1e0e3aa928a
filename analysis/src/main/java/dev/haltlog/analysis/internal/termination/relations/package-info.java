/** Internal: searches for what holds of all atoms, and tells what that implies inside a rule. */
@NullMarked
package dev.haltlog.analysis.internal.termination.relations;

import org.jspecify.annotations.NullMarked;
