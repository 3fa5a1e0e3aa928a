/** Internal. Rewrites a program by magic sets, so that it derives only what a query demands. */
@NullMarked
package dev.haltlog.analysis.internal.language.magic;

import org.jspecify.annotations.NullMarked;
