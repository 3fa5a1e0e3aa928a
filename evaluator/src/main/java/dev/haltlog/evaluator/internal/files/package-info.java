/**
 * Reads data files. A path goes in, and a table of cells without types comes out. Read {@code
 * DataFiles} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.files;

import org.jspecify.annotations.NullMarked;
