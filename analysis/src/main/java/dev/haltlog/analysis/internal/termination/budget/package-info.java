/**
 * The budget of steps that ends a search or a check early. A number of steps goes in, and {@code
 * Budget.Exhausted} is thrown once they are spent. Read {@link Budget}. Internal.
 */
@NullMarked
package dev.haltlog.analysis.internal.termination.budget;

import org.jspecify.annotations.NullMarked;
