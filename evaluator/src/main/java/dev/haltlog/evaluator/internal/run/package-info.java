/**
 * The last of the three steps of every run: prepare, prove, run. A prepared program and its
 * settings go in, and tables come out. There is a class for each kind of run; read the simplest,
 * {@link dev.haltlog.evaluator.internal.run.WholeEvaluation}, first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.run;

import org.jspecify.annotations.NullMarked;
