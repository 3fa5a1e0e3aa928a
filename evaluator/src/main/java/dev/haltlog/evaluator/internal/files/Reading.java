package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.function.Consumer;

/**
 * What the reader of a file works with, whatever the format.
 *
 * @param terms takes the cells, of this file and of all that are read with it
 * @param notes takes what there is to say of the file
 */
record Reading(TermStore terms, ReadSettings settings, Consumer<Diagnostic> notes) {}
