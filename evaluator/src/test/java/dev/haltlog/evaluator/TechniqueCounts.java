package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.internal.control.Technique;
import dev.haltlog.evaluator.internal.control.Techniques;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Forces techniques on small programs, and counts how often each one runs. */
public final class TechniqueCounts {
  private final Map<Technique, Integer> uses = new ConcurrentHashMap<>();

  /** Forces each of these techniques with a chance of one third. */
  public Techniques forcingSome(Technique[] techniques, Random random) {
    return forcing(Arrays.stream(techniques).filter(it -> random.nextInt(3) == 0).toList());
  }

  public Techniques forcing(List<? extends Technique> techniques) {
    return new Techniques(Set.copyOf(techniques), it -> uses.merge(it, 1, Integer::sum));
  }

  public int of(Technique technique) {
    return uses.getOrDefault(technique, 0);
  }

  public void assertEachRan(Iterable<? extends Technique> techniques, int atLeast) {
    for (Technique technique : techniques) {
      assertThat(of(technique)).as("the uses of %s", technique).isGreaterThanOrEqualTo(atLeast);
    }
  }
}
