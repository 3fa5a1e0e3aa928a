/** The {@code haltlog} command. Its flags and output are public; its classes are internal. */
@NullMarked
package dev.haltlog.cli;

import org.jspecify.annotations.NullMarked;
