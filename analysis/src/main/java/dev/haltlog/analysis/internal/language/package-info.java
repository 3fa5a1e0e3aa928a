/**
 * The first half of the analysis: the language. Text goes in, and a stratified program in normal
 * form comes out, which {@code magic} can rewrite for a query. The packages run in the order {@code
 * parse}, {@code normalise}, {@code strata}; {@code syntax} and {@code core} hold the trees before
 * and after normalising. Read {@link dev.haltlog.analysis.internal.language.load.ProgramLoader}
 * first. Nothing here depends on {@code termination}.
 */
package dev.haltlog.analysis.internal.language;
