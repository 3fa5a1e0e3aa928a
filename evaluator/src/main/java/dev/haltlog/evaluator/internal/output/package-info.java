/**
 * Writes results. Tables go in, and facts as text, or CSV, TSV or JSON files, come out. Read {@link
 * dev.haltlog.evaluator.internal.output.ModelFiles} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.output;

import org.jspecify.annotations.NullMarked;
