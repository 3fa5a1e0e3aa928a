package dev.haltlog.analysis.internal.certificate;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.syntax.Position;
import io.vavr.collection.Map;
import java.math.BigInteger;

/** Gives an atom the weighted sum of the norms at its positions, plus its predicate's offset. */
public record Measure(
    Norm norm, Map<Position, BigInteger> weights, Map<Signature, BigInteger> offsets) {}
