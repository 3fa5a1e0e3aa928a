/**
 * Internal. Plans a query. A validated syntax tree goes in, and a physical plan comes out, from
 * which Calcite generates code. The plan mixes Calcite's filters and projections with the operators
 * of the package {@code operator}. The classes named {@code ...Binding} choose the code that a call
 * or a join runs. Read {@code Optimizer} first.
 */
@NullMarked
package dev.haltlog.jdbc.internal.planner;

import org.jspecify.annotations.NullMarked;
