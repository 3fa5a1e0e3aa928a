/** What ends an analysis early: its budget of steps, a time limit and an interrupt. Internal. */
@NullMarked
package dev.haltlog.analysis.internal.termination.budget;

import org.jspecify.annotations.NullMarked;
