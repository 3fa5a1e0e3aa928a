package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Signature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Names the tables of predicates, for SQL and for files, neither of which may tell cases apart. */
public final class TableNames {
  private TableNames() {}

  /** A predicate keeps its name if no other has it in any case; else its arity is added. */
  public static Map<Signature, String> of(Collection<Signature> predicates) {
    Map<String, List<Signature>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    predicates.forEach(
        it -> byName.computeIfAbsent(it.name(), unused -> new ArrayList<>()).add(it));
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    byName.forEach(
        (name, namesakes) -> {
          if (namesakes.size() == 1) {
            taken.add(name);
          }
        });
    Map<Signature, String> names = new LinkedHashMap<>();
    for (List<Signature> namesakes : byName.values()) {
      for (Signature predicate : namesakes) {
        String name = predicate.name() + (namesakes.size() == 1 ? "" : "_" + predicate.arity());
        while (namesakes.size() > 1 && !taken.add(name)) {
          name += "_";
        }
        names.put(predicate, name);
      }
    }
    return names;
  }
}
