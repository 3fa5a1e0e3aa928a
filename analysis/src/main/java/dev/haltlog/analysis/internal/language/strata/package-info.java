/**
 * Stratification. A program in normal form goes in, and a {@link
 * dev.haltlog.analysis.internal.language.strata.LogicProgram} comes out, which also holds the order
 * in which its predicates are evaluated. Read that class first, and then {@link
 * dev.haltlog.analysis.internal.language.strata.Strata}.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.strata;

import org.jspecify.annotations.NullMarked;
