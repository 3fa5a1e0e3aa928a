/**
 * The second of the three steps of every run: prepare, prove, run. A program and its input go in,
 * and a report, a {@code Permit} or a refusal comes out. Read {@link
 * dev.haltlog.evaluator.internal.prove.TerminationChecks} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.prove;

import org.jspecify.annotations.NullMarked;
