/**
 * Lets a time limit or an interrupt end a rewrite or a proof. The one class is {@link
 * dev.haltlog.analysis.internal.language.deadline.Deadline}.
 */
@NullMarked
package dev.haltlog.analysis.internal.language.deadline;

import org.jspecify.annotations.NullMarked;
