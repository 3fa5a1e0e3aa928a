package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.List;

/**
 * Rows for one predicate, with a store of their own, so that any number of runs can start from
 * them. Nothing changes them once they are read.
 *
 * @param header the columns' names in the file; empty if it gave none
 */
public record Dataset(Signature predicate, List<String> header, TermStore terms, Rows rows) {}
