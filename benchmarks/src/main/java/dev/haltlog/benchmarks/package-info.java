/** Times Haltlog as a user runs it. {@code benchmarks/run} starts it. */
@NullMarked
package dev.haltlog.benchmarks;

import org.jspecify.annotations.NullMarked;
