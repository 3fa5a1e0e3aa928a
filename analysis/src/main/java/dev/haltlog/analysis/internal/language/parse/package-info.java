/**
 * The parser. Files and text go in, and statements come out, with an error for each that is
 * malformed. {@link dev.haltlog.analysis.internal.language.parse.ProgramReader} follows the
 * includes; read {@link dev.haltlog.analysis.internal.language.parse.Parser} first.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.parse;

import org.jspecify.annotations.NullMarked;
