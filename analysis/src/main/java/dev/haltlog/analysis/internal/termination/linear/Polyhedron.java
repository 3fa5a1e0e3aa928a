package dev.haltlog.analysis.internal.termination.linear;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A convex polyhedron, held as the points and rays that generate it, in exact integers. It starts
 * as the whole space and is cut down by the double description method.
 *
 * <p>A form is at least 0 on the polyhedron exactly if it is at each generator. That turns "for all
 * values" into a few linear conditions, with no multipliers left for a solver to find.
 */
public final class Polyhedron<V> {
  /**
   * Coordinate 0 is a denominator, and is 0 for a ray. Missing coordinates are 0.
   *
   * @param tight the indexes of the cuts that are 0 at this generator
   */
  private record Generator(java.util.List<BigInteger> coordinates, BitSet tight) {
    BigInteger at(int index) {
      return index < coordinates.size() ? coordinates.get(index) : BigInteger.ZERO;
    }
  }

  /** A cap is needed because each variable with two bounds doubles the vertices. */
  private static final int MAX_GENERATORS = 200;

  /** A step pays for work on this many coordinates, and a wider generator costs more. */
  private static final int COORDINATES_PER_STEP = 32;

  /** A greatest common divisor takes as long as this many products. */
  private static final int PRODUCTS_PER_DIVISOR = 32;

  private final Budget budget;
  private final Map<V, Integer> dimensions = new HashMap<>();
  private final java.util.List<Linear<V>> cuts = new ArrayList<>();
  private java.util.List<Generator> lines = new ArrayList<>();
  private java.util.List<Generator> generators = new ArrayList<>(java.util.List.of(axis(0)));

  public Polyhedron(Budget budget) {
    this.budget = budget;
  }

  /** The forms that it was cut by, without those that cut nothing off. */
  public List<Linear<V>> cuts() {
    return List.ofAll(cuts);
  }

  public boolean isEmpty() {
    return generators.stream().allMatch(it -> it.at(0).signum() == 0);
  }

  /**
   * Keeps the part where the form is at least 0. Past {@link #MAX_GENERATORS} the cut is ignored,
   * which leaves a larger polyhedron and so proves less.
   */
  public void cut(Linear<V> form) {
    if (generators.size() > MAX_GENERATORS || entails(form)) {
      return;
    }
    // Bit 0 is the cut that keeps the denominator at least 0.
    cuts.add(form);
    int bit = cuts.size();
    IntegerForm row = new IntegerForm(form);
    Generator pivot =
        lines.stream().filter(it -> row.at(it).signum() != 0).findFirst().orElse(null);
    if (pivot == null) {
      cutGenerators(row, bit);
      return;
    }
    budget.spend(1 + (generators.size() + lines.size()) / 4);
    lines.remove(pivot);
    BigInteger slope = row.at(pivot);
    UnaryOperator<Generator> slide =
        it ->
            combine(
                slope.abs(),
                it,
                row.at(it).multiply(BigInteger.valueOf(-slope.signum())),
                pivot,
                with(it.tight, bit));
    lines.replaceAll(slide);
    generators.replaceAll(slide);
    BitSet earlier = new BitSet();
    earlier.set(0, bit);
    generators.add(
        combine(BigInteger.valueOf(slope.signum()), pivot, BigInteger.ZERO, pivot, earlier));
  }

  public boolean entails(Linear<V> form) {
    IntegerForm row = new IntegerForm(form);
    budget.spend(1 + generators.size() / 16 + lines.size() / COORDINATES_PER_STEP);
    return isEmpty()
        || (lines.stream().allMatch(it -> row.at(it).signum() == 0)
            && generators.stream().allMatch(it -> row.at(it).signum() >= 0));
  }

  /**
   * The forms' values at each generator, with its denominator in front, which is 0 for a ray. The
   * entries of one generator may be scaled by any positive number. An empty polyhedron has none.
   */
  public List<List<BigDecimal>> project(List<Linear<V>> forms) {
    List<IntegerForm> rows = forms.prepend(Linear.constant(1)).map(IntegerForm::new);
    if (isEmpty()) {
      return List.empty();
    }
    budget.spend(1 + (long) (generators.size() + lines.size()) * rows.size() / 16);
    Function<Generator, List<BigDecimal>> image =
        it -> rows.map(row -> new BigDecimal(row.at(it), row.scale));
    List<List<BigDecimal>> directions = List.ofAll(lines).map(image);
    return List.ofAll(generators)
        .map(image)
        .appendAll(directions)
        .appendAll(directions.map(it -> it.map(BigDecimal::negate)))
        .filter(it -> it.exists(value -> value.signum() != 0))
        .distinct();
  }

  private void cutGenerators(IntegerForm row, int bit) {
    java.util.List<Generator> inside =
        generators.stream().filter(it -> row.at(it).signum() > 0).toList();
    java.util.List<Generator> outside =
        generators.stream().filter(it -> row.at(it).signum() < 0).toList();
    budget.spend(
        1
            + (long) inside.size()
                * outside.size()
                * (32 + generators.size())
                / 256
                * (1 + cuts.size() / 128));
    java.util.List<Generator> kept = new ArrayList<>(inside);
    generators.stream()
        .filter(it -> row.at(it).signum() == 0)
        .forEach(it -> kept.add(new Generator(it.coordinates, with(it.tight, bit))));
    for (Generator in : inside) {
      for (Generator out : outside) {
        BitSet shared = (BitSet) in.tight.clone();
        shared.and(out.tight);
        if (isEdge(shared)) {
          kept.add(combine(row.at(out).negate(), in, row.at(in), out, with(shared, bit)));
        }
      }
    }
    generators = kept;
  }

  /** Two generators span an edge if no third lies on all the cuts that they share. */
  private boolean isEdge(BitSet shared) {
    int count = 0;
    for (Generator other : generators) {
      int bit = shared.nextSetBit(0);
      while (bit >= 0 && other.tight.get(bit)) {
        bit = shared.nextSetBit(bit + 1);
      }
      if (bit < 0 && ++count > 2) {
        return false;
      }
    }
    return true;
  }

  private static BitSet with(BitSet bits, int bit) {
    BitSet copy = (BitSet) bits.clone();
    copy.set(bit);
    return copy;
  }

  private static Generator axis(int index) {
    java.util.List<BigInteger> coordinates =
        new ArrayList<>(Collections.nCopies(index, BigInteger.ZERO));
    coordinates.add(BigInteger.ONE);
    return new Generator(coordinates, new BitSet());
  }

  private Generator combine(BigInteger x, Generator a, BigInteger y, Generator b, BitSet tight) {
    if (y.signum() == 0 && x.signum() > 0) {
      return new Generator(a.coordinates, tight);
    }
    budget.spend(dimensions.size() / COORDINATES_PER_STEP * 2L);
    java.util.List<BigInteger> sum = new ArrayList<>();
    BigInteger divisor = BigInteger.ZERO;
    for (int i = 0; i < Math.max(a.coordinates.size(), b.coordinates.size()); i++) {
      sum.add(a.at(i).multiply(x).add(b.at(i).multiply(y)));
      budget.spendOnArithmetic(PRODUCTS_PER_DIVISOR, sum.get(i).bitLength());
      divisor = divisor.equals(BigInteger.ONE) ? divisor : divisor.gcd(sum.get(i));
    }
    BigInteger common = divisor;
    if (common.compareTo(BigInteger.ONE) > 0) {
      sum.replaceAll(it -> it.divide(common));
    }
    return new Generator(sum, tight);
  }

  /** A form in whole numbers. A variable that is new to the polyhedron becomes a line of it. */
  private final class IntegerForm {
    final int scale;
    final int[] indexes;
    final BigInteger[] factors;

    IntegerForm(Linear<V> form) {
      List<V> unknowns = form.unknowns();
      budget.spend(unknowns.size() / 8);
      List<BigDecimal> numbers = unknowns.map(form::coefficient).prepend(form.constant());
      scale = numbers.map(BigDecimal::scale).fold(0, Math::max);
      factors =
          numbers.map(it -> it.movePointRight(scale).toBigInteger()).toJavaArray(BigInteger[]::new);
      indexes = new int[factors.length];
      int next = 1;
      for (V unknown : unknowns) {
        Integer known = dimensions.get(unknown);
        indexes[next] = known != null ? known : dimensions.size() + 1;
        if (known == null) {
          dimensions.put(unknown, indexes[next]);
          budget.spend(dimensions.size() / (8 * COORDINATES_PER_STEP));
          lines.add(axis(indexes[next]));
        }
        next++;
      }
    }

    BigInteger at(Generator generator) {
      budget.spend(indexes.length / COORDINATES_PER_STEP);
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < indexes.length; i++) {
        sum = sum.add(factors[i].multiply(generator.at(indexes[i])));
      }
      budget.spendOnArithmetic(1, sum.bitLength());
      return sum;
    }
  }
}
