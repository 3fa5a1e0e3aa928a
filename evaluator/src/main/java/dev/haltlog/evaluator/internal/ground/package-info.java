/**
 * The second half of grounding. A permit for a program with choices goes in; its grounding rewrite
 * is evaluated; and a {@link dev.haltlog.evaluator.internal.ground.GroundProgram} comes out, whose
 * rules are over numbered atoms. Read {@link dev.haltlog.evaluator.internal.ground.Grounder} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.ground;

import org.jspecify.annotations.NullMarked;
