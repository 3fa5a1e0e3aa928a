/**
 * Internal. Grounds a program with choices: a stratified rewrite finds the instances of its rules,
 * and these are read out as rules over numbered atoms.
 */
@NullMarked
package dev.haltlog.evaluator.internal.ground;

import org.jspecify.annotations.NullMarked;
