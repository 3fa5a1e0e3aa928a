/**
 * The input of a program. Facts from Java and the cells of data files go in, and immutable datasets
 * come out, from which any number of runs can start. Read {@code Input} first.
 */
@NullMarked
package dev.haltlog.evaluator.internal.data;

import org.jspecify.annotations.NullMarked;
