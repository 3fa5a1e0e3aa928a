package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;

/**
 * A predicate that a rewrite or the engine adds to the user's program.
 *
 * <p>The name in its signature only tells it from all other predicates: no program can spell it,
 * and no code looks inside it. Its role and its label are looked up in the program's {@link
 * HelperPredicates}.
 *
 * @param label the name that reports and plans show, which several predicates may share
 */
public record HelperPredicate(Signature signature, Role role, String label) {
  /** What a helper predicate holds. */
  public enum Role {
    /** Magic sets: the answers to the calls of one adorned predicate. */
    ADORNED(""),
    /** Magic sets: the calls of one adorned predicate. */
    MAGIC("call to "),
    /** Magic sets: the query's bound arguments, as an input fact. */
    SEED("query for "),
    /** Magic sets: the values for which a negation, aggregate or conditional literal is wanted. */
    DEFERRED_INPUT("test in line "),
    /** Magic sets: the values for which that goal holds. */
    DEFERRED_OUTPUT("test in line "),
    /** Grounding: the atoms of a predicate that some stable model may have. */
    POSSIBLE("?"),
    /** Grounding: the instances of one conjunction. */
    INSTANCES("#instance"),
    /** Grounding: the values that a conjunction passes to those nested in it. */
    DOMAIN("#domain"),
    /** The engine: the rows of a deferred rule's input that are ready to be tested. */
    RELEASED_ROWS("due "),
    /** The engine: the rows that a complete relation has gained. */
    NEW_ROWS("new "),
    /** The engine: the rows of a relation that can join with the new rows of another. */
    SEMI_JOIN("");

    private final String prefix;

    Role(String prefix) {
      this.prefix = prefix;
    }

    /** The label of a predicate in this role that serves {@code subject}. */
    String label(String subject) {
      return prefix + subject;
    }
  }

  /** The one helper in this role for a subject, such as a predicate's name or a number. */
  public static HelperPredicate of(Role role, String subject, int arity) {
    String label = role.label(subject);
    return new HelperPredicate(new Signature(label, arity), role, label);
  }

  /** One of several helpers with the same label, which {@code variant} tells apart. */
  public static HelperPredicate of(Role role, String subject, String variant, int arity) {
    String label = role.label(subject);
    // Unicode reserves these two characters for internal use, and no identifier holds them.
    String name = label + '\uFDD0' + variant + '\uFDD1';
    return new HelperPredicate(new Signature(name, arity), role, label);
  }

  /** This predicate over as many terms as its arity. */
  public Atom atom(List<Term> arguments) {
    return new Atom(signature.name(), arguments);
  }
}
