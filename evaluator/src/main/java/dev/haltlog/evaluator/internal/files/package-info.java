/**
 * Reads data files. A path goes in, and a table of cells without types comes out. Read {@code
 * DataFiles} first, and {@code ChunkPipeline} for how text is parsed on several threads.
 */
@NullMarked
package dev.haltlog.evaluator.internal.files;

import org.jspecify.annotations.NullMarked;
