/**
 * The way into the language: files and text go in, and a {@code LogicProgram} comes out. The one
 * class is {@link dev.haltlog.analysis.internal.language.load.ProgramLoader}.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.load;

import org.jspecify.annotations.NullMarked;
