/**
 * Times Haltlog as a user runs it. The programs in {@code benchmarks/programs} and seeded data go
 * in, and the tables of docs/performance.md come out. Read {@link
 * dev.haltlog.benchmarks.Benchmarks} first, which {@code benchmarks/run} starts.
 */
@NullMarked
package dev.haltlog.benchmarks;

import org.jspecify.annotations.NullMarked;
