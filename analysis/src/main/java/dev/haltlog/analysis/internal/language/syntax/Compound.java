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
 *
 * <p>It is immutable, and may share subterms with others. Its hash, nesting and size are computed
 * from those of its arguments when it is built, so none of them walks the term.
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
      hashed = mix(hashed, argument.hashCode());
      deepest = Math.max(deepest, argument.nesting());
      count += argument.nodes();
    }
    this.hash = hashed;
    this.nesting = deepest == 0 ? 0 : deepest + 1;
    this.nodes = (int) Math.min(count, Integer.MAX_VALUE);
  }

  /**
   * Adds an argument to a hash. With the usual factor of 31 the hash would be linear in the leaves,
   * and trees with the same leaves in other places would collide; the rotation breaks that, and the
   * odd factor (2^32 over the golden ratio) spreads the bits.
   */
  private static int mix(int hash, int argumentHash) {
    return Integer.rotateLeft(hash, 5) * 0x9E3779B1 + argumentHash;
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

  /** Whether the name is that of a classically negated term or predicate, such as {@code -p}. */
  public static boolean isNegated(String name) {
    return name.startsWith("-");
  }

  /** The name without its classical negation, if it has one. */
  public static String unsigned(String name) {
    return isNegated(name) ? name.substring(1) : name;
  }

  /** Adds a classical negation to the name, or removes the one that it has. */
  public static String negate(String name) {
    return isNegated(name) ? unsigned(name) : "-" + name;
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

  /** Compares without recursion, and compares a pair of shared subterms only once. */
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
