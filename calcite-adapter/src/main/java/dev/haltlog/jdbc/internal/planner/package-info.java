/** Internal. Turns a validated query into a plan of Calcite's operators and Haltlog's own. */
@NullMarked
package dev.haltlog.jdbc.internal.planner;

import org.jspecify.annotations.NullMarked;
