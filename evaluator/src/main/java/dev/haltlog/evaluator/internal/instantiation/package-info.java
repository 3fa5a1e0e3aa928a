/**
 * The first half of grounding. A program with choices goes in, and a stratified program comes out,
 * whose model lists the instances of its rules. Read {@link
 * dev.haltlog.evaluator.internal.instantiation.GroundingRewrite} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.instantiation;

import org.jspecify.annotations.NullMarked;
