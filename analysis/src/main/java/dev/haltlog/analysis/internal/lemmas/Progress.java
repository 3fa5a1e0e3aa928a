package dev.haltlog.analysis.internal.lemmas;

import dev.haltlog.analysis.internal.certificate.Lemma;
import dev.haltlog.analysis.internal.syntax.Position;
import io.vavr.collection.List;

/** A lemma, with the positions that it shows to be finite. */
record Progress(Lemma lemma, List<Position> finite) {}
