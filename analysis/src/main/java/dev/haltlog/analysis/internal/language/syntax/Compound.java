package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A function symbol over arguments. A symbol has no arguments, a tuple has the empty name, and the
 * name of a negated term such as {@code -f(1)} starts with the minus.
 */
public final class Compound implements Term {
  public static final String TUPLE = "";
  public static final String NIL = "[]";
  public static final String CONS = "[|]";

  private static final Pattern IDENTIFIER = Pattern.compile("-?_*[a-z][A-Za-z0-9_']*");

  private final String name;
  private final List<Term> arguments;
  private final int hash;
  private final int nesting;
  private final int nodes;

  public Compound(String name, List<Term> arguments) {
    this.name = name;
    this.arguments = arguments;
    int hashed = name.hashCode();
    int deepest = 0;
    long count = 1;
    for (Term argument : arguments) {
      hashed = Integer.rotateLeft(hashed, 5) * 0x9E3779B1 + argument.hashCode();
      deepest = Math.max(deepest, argument.nesting());
      count += argument.nodes();
    }
    this.hash = hashed;
    this.nesting = deepest == 0 ? 0 : deepest + 1;
    this.nodes = (int) Math.min(count, Integer.MAX_VALUE);
  }

  public static Compound symbol(String name) {
    return new Compound(name, List.empty());
  }

  /** The list of {@code items}, ending in {@code tail}. */
  public static Term list(List<Term> items, Term tail) {
    return items.foldRight(tail, (item, rest) -> new Compound(CONS, List.of(item, rest)));
  }

  /** Whether {@code name} can be written as a predicate or a function symbol. */
  public static boolean isIdentifier(String name) {
    return IDENTIFIER.matcher(name).matches() && !name.equals("not") && !name.equals("-not");
  }

  public static String negate(String name) {
    return name.startsWith("-") ? name.substring(1) : "-" + name;
  }

  public String name() {
    return name;
  }

  public boolean hasSymbolOf(Compound other) {
    return name.equals(other.name) && arguments.size() == other.arguments.size();
  }

  @Override
  public List<Term> children() {
    return arguments;
  }

  @Override
  public Term withChildren(List<Term> children) {
    return new Compound(name, children);
  }

  @Override
  public int nesting() {
    return nesting;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Identity is what tells a shared subterm.
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Compound that) || hash != that.hash || !hasSymbolOf(that)) {
      return false;
    }
    if (this == that || arguments.isEmpty()) {
      return true;
    }
    IdentityHashMap<Compound, Compound> matched = new IdentityHashMap<>(4);
    Deque<Term> pending = new ArrayDeque<>(java.util.List.of(this, that));
    while (!pending.isEmpty()) {
      Term left = pending.pop();
      Term right = pending.pop();
      if (left instanceof Compound a && right instanceof Compound b) {
        if (a.hash != b.hash || !a.hasSymbolOf(b)) {
          return false;
        }
        if (a != b && matched.put(a, b) != b) {
          Iterator<Term> others = b.arguments.iterator();
          for (Term argument : a.arguments) {
            pending.push(others.next());
            pending.push(argument);
          }
        }
      } else if (!left.equals(right)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return TermPrinter.print(this);
  }

  @Override
  public <R> R accept(Term.Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
