package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import io.vavr.collection.List;

/** A lemma, with the positions that it shows to be finite. */
record FoundLemma(Lemma lemma, List<ArgumentPosition> finite) {}
