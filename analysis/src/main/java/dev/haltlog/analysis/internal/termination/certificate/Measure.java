package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import io.vavr.collection.Map;
import java.math.BigInteger;

/** Gives an atom the weighted sum of the norms at its positions, plus its predicate's offset. */
public record Measure(
    Norm norm, Map<ArgumentPosition, BigInteger> weights, Map<Signature, BigInteger> offsets) {}
