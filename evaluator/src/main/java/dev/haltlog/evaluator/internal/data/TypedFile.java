package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import java.util.List;
import java.util.Optional;

/**
 * The cells behind a dataset, with the types that they were read as.
 *
 * @param types for each column; empty where JSON's values are taken as they are
 * @param notes what there is to say of those types
 */
public record TypedFile(
    CellTable cells,
    List<ColumnProfile> profiles,
    List<Optional<ColumnType>> types,
    List<Diagnostic> notes) {}
