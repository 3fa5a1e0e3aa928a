/** Internal. Finds the stable models of a ground program with Sat4j. */
@NullMarked
package dev.haltlog.evaluator.internal.search;

import org.jspecify.annotations.NullMarked;
