/** Internal: the facts that come from outside a program's text. */
@NullMarked
package dev.haltlog.evaluator.internal.data;

import org.jspecify.annotations.NullMarked;
