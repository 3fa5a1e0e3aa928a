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
import java.util.Map;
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
  private final Map<Signature, Statement.Declaration> tables = new HashMap<>();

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

  /**
   * Normalises, and reports unsafe variables to {@code unsafe} rather than to {@code errors}.
   * Unsafe rules stay in the program.
   */
  public static CoreProgram normalise(
      List<Statement> statements,
      List<Statement.Constant> overrides,
      DiagnosticCollector errors,
      Consumer<Diagnostic> unsafe) {
    List<Statement.Constant> defined =
        statements.filter(Statement.Constant.class::isInstance).map(Statement.Constant.class::cast);
    Normaliser normaliser =
        new Normaliser(new Constants(defined, overrides, errors), errors, unsafe);
    Statement.Visitor pass = normaliser.new StatementPass();
    for (Statement statement : statements) {
      try {
        statement.accept(pass);
      } catch (Pools.TooManyCombinations e) {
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

  /**
   * The rule's atom if the rule is a fact over values, and else null. A program may hold millions
   * of such facts, so they skip the other passes.
   */
  private @Nullable Atom plainFact(Statement.Rule rule) {
    if (rule.body().isEmpty()
        && rule.head().size() == 1
        && rule.head().head() instanceof Literal.Atomic plain
        && plain.sign() == Literal.Sign.POSITIVE
        && plain.pool().size() == 1) {
      Atom atom = plain.pool().head().map(constants::substitute);
      return atom.arguments().forAll(Term::isValue) ? atom : null;
    }
    return null;
  }

  /** Adds each statement to the facts, the clauses or the directives. */
  private final class StatementPass implements Statement.Visitor {
    @Override
    public void visit(Statement.Rule rule) {
      Atom fact = plainFact(rule);
      if (fact != null) {
        facts.add(fact);
        factSpans.add(rule.span());
      } else {
        rules.rule(rule).forEach(Normaliser.this::add);
      }
    }

    @Override
    public void visit(Statement.Penalty penalty) {
      rules.penalty(penalty).forEach(Normaliser.this::add);
    }

    @Override
    public void visit(Statement.ShowTerm show) {
      rules.shownTerm(show).forEach(Normaliser.this::add);
    }

    @Override
    public void visit(Statement.Declaration table) {
      declare(table);
    }

    @Override
    public void visit(Statement.Constant constant) {
      // The constants join the directives at the end, with their values resolved.
    }

    @Override
    public void visit(Statement.Show show) {
      directives.add(show);
    }

    @Override
    public void visit(Statement.Defined defined) {
      directives.add(defined);
    }

    @Override
    public void visit(Statement.Include include) {
      directives.add(include);
    }

    @Override
    public void visit(Statement.Load load) {
      directives.add(load);
    }

    @Override
    public void visit(Statement.DoubtfulSemicolon semicolon) {
      directives.add(semicolon);
    }
  }
}
