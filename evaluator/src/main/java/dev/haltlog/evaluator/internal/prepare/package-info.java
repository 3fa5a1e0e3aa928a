/**
 * The first of the three steps of every run: prepare, prove, run. A loaded program and its data go
 * in, and an immutable pair of them comes out, which asks for its own proof. Read {@link
 * dev.haltlog.evaluator.internal.prepare.PreparedProgram}.
 */
@NullMarked
package dev.haltlog.evaluator.internal.prepare;

import org.jspecify.annotations.NullMarked;
