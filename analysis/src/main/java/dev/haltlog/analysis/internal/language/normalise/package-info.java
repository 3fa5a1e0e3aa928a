/**
 * The passes from statements to the normal form. They replace constants, multiply out pools, move
 * arithmetic into goals of its own, mark global variables and check safety, in that order. Read
 * {@link dev.haltlog.analysis.internal.language.normalise.Normaliser} first.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.normalise;

import org.jspecify.annotations.NullMarked;
