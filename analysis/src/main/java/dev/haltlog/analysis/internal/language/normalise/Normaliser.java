package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the passes from statements to a safe program in normal form. */
public final class Normaliser {
  private final DiagnosticCollector errors;
  private final Consumer<Diagnostic> unsafe;
  private final java.util.List<Span> factSpans = new ArrayList<>();
  private final Constants constants;
  private final LowerRules rules;
  private final java.util.List<Atom> facts = new ArrayList<>();
  private final java.util.List<Clause> clauses = new ArrayList<>();
  private final java.util.List<Statement> directives = new ArrayList<>();
  private final java.util.Map<Signature, Statement.Declaration> tables = new HashMap<>();

  private Normaliser(Constants constants, DiagnosticCollector errors, Consumer<Diagnostic> unsafe) {
    this.unsafe = unsafe;
    this.errors = errors;
    this.constants = constants;
    this.rules = new LowerRules(constants, errors);
  }

  /** The result is meaningful only if nothing was added to {@code errors}. */
  public static CoreProgram normalise(
      List<Statement> statements, List<Statement.Constant> overrides, DiagnosticCollector errors) {
    return normalise(statements, overrides, errors, errors::add);
  }

  /** The same, with the faults of unsafe rules kept apart; those rules stay as they are. */
  public static CoreProgram normalise(
      List<Statement> statements,
      List<Statement.Constant> overrides,
      DiagnosticCollector errors,
      Consumer<Diagnostic> unsafe) {
    List<Statement.Constant> defined =
        statements.filter(Statement.Constant.class::isInstance).map(Statement.Constant.class::cast);
    Normaliser normaliser =
        new Normaliser(new Constants(defined, overrides, errors), errors, unsafe);
    for (Statement statement : statements) {
      try {
        normaliser.add(statement);
      } catch (Pools.TooMany e) {
        errors.add(
            statement
                .span()
                .error(
                    "these pools stand for more than " + Pools.MAX_COMBINATIONS + " combinations",
                    "list each pool in a fact of its own, and join those"));
      }
    }
    normaliser.constants.warnOfUnused();
    return new CoreProgram(
        List.ofAll(normaliser.facts),
        List.ofAll(normaliser.clauses),
        List.ofAll(normaliser.directives).appendAll(normaliser.constants.resolved()),
        List.ofAll(normaliser.factSpans),
        HelperPredicates.NONE);
  }

  /**
   * The atom of a query, with the program's constants replaced.
   *
   * @throws ProgramException if it holds more than values and variables
   */
  public static Atom queryAtom(Atom written, Span span, CoreProgram program) {
    Atom atom =
        written.map(
            new Constants(
                    program.directives(Statement.Constant.class),
                    List.empty(),
                    new DiagnosticCollector())
                ::substitute);
    atom.asTerm()
        .forEachOpenSubterm(
            term -> {
              if (term instanceof Operation) {
                throw new ProgramException(
                    span.error(
                        "a query cannot hold a pool, an interval, or arithmetic that has variables"
                            + " or fails",
                        "write a rule for it, and ask for that rule's head"));
              }
            });
    return atom;
  }

  private void add(Statement statement) {
    if (statement instanceof Statement.Rule rule) {
      Atom fact = plainFact(rule);
      if (fact != null) {
        facts.add(fact);
        factSpans.add(rule.span());
      } else {
        rules.rule(rule).forEach(this::add);
      }
    } else if (statement instanceof Statement.Penalty penalty) {
      rules.penalty(penalty).forEach(this::add);
    } else if (statement instanceof Statement.ShowTerm show) {
      rules.shownTerm(show).forEach(this::add);
    } else if (statement instanceof Statement.Declaration table) {
      declare(table);
    } else if (!(statement instanceof Statement.Constant)) {
      directives.add(statement);
    }
  }

  private void add(Clause clause) {
    if (clause.body().isEmpty()
        && clause.head() instanceof Head.Atomic it
        && it.atom().arguments().forAll(Term::isValue)) {
      facts.add(it.atom());
      factSpans.add(clause.span());
    } else {
      clauses.add(Safety.check(MarkGlobals.in(clause), unsafe));
    }
  }

  private void declare(Statement.Declaration table) {
    Statement.Declaration earlier = tables.putIfAbsent(table.signature(), table);
    if (earlier == null) {
      directives.add(table);
    } else if (!earlier.columns().equals(table.columns())) {
      errors.add(
          table
              .span()
              .error(
                  "the table " + table.signature() + " is declared twice, differently",
                  "the first declaration is at " + earlier.span().location()));
    }
  }

  /** A program may hold millions of these, so they skip the other passes. */
  private @Nullable Atom plainFact(Statement.Rule rule) {
    if (rule.body().isEmpty()
        && rule.head().size() == 1
        && rule.head().head() instanceof Literal.Plain plain
        && plain.sign() == Literal.Sign.POSITIVE
        && plain.pool().size() == 1) {
      Atom atom = plain.pool().head().map(constants::substitute);
      return atom.arguments().forAll(Term::isValue) ? atom : null;
    }
    return null;
  }
}
