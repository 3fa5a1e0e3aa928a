package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.parse.Token.Kind;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Statement.DeclaredColumn;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** Parses the statements that start with {@code #} or {@code :~}. */
final class DirectiveParser {
  private static final String TABLE_HINT = "write #table part(name: text, cost: decimal).";
  private static final String LOAD_HINT = "write #load part \"parts.csv\".";
  private static final String CONST_HINT = "write #const n = 3.";

  private final Tokens tokens;
  private final TermParser terms;
  private final LiteralParser literals;

  DirectiveParser(Tokens tokens, TermParser terms, LiteralParser literals) {
    this.tokens = tokens;
    this.terms = terms;
    this.literals = literals;
  }

  boolean atDirective() {
    return tokens.at(":~")
        || (tokens.at(Kind.KEYWORD)
            && !(tokens.at("not") || tokens.at("#true") || tokens.at("#false"))
            && !terms.atTerm()
            && !literals.atAggregate());
  }

  List<Statement> directive() {
    Token keyword = tokens.take();
    int start = keyword.start();
    return switch (keyword.text()) {
      case ":~" -> List.of(weakConstraint(start));
      case "#minimize", "#minimise" -> optimisation("#minimize", start);
      case "#maximize", "#maximise" -> optimisation("#maximize", start);
      case "#const" -> List.of(constant(start));
      case "#show" -> List.of(show(start));
      case "#defined" -> List.of(defined(start));
      case "#include" -> List.of(include(start));
      case "#table" -> List.of(table(start));
      case "#load" ->
          List.of(
              new Statement.Load(
                  predicate(LOAD_HINT),
                  tokens.expect(Kind.STRING, "a file name", LOAD_HINT),
                  end(start)));
      case "#program" -> program(start);
      case "#script" -> throw script(start);
      case "#external", "#heuristic", "#project", "#edge", "#theory" ->
          throw unsupported(start, keyword.text(), "remove it; it steers clingo's solver");
      default ->
          throw new SyntaxError(
              tokens.from(start),
              "unknown directive " + keyword.text(),
              "the directives are #const #show #defined #include #table #load #minimize #maximize");
    };
  }

  private Statement weakConstraint(int start) {
    List<Literal> body = literals.body();
    tokens.expectFullStop();
    String hint = "a weak constraint reads like :~ p(X). [X@1,X]";
    tokens.expect("[", hint);
    List<Term> tuple = costTuple(false);
    tokens.expect("]", hint);
    return new Statement.Penalty(tuple, body, tokens.from(start));
  }

  private List<Statement> optimisation(String keyword, int start) {
    String hint = "write " + keyword + "{ Weight@Priority,X : p(X,Weight) }.";
    tokens.expect("{", hint);
    List<Tuple2<List<Term>, List<Literal>>> elements = List.empty();
    if (!tokens.at("}")) {
      do {
        elements =
            elements.prepend(
                Tuple.of(costTuple(keyword.equals("#maximize")), literals.condition()));
      } while (tokens.skip(";"));
    }
    tokens.expect("}", hint);
    Span span = end(start);
    return elements.reverse().map(e -> new Statement.Penalty(e._1(), e._2(), span));
  }

  private List<Term> costTuple(boolean negate) {
    Term weight = terms.term();
    Term priority = tokens.skip("@") ? terms.term() : Numeral.of(0);
    List<Term> rest = tokens.skip(",") ? terms.terms() : List.empty();
    return rest.prepend(priority)
        .prepend(negate ? Operation.of(Operator.NEGATE, List.of(weight)) : weight);
  }

  private Statement constant(int start) {
    String name = tokens.expect(Kind.IDENTIFIER, "a lower-case name", CONST_HINT);
    tokens.expect("=", CONST_HINT);
    Term value = terms.term();
    Span span = end(start);
    boolean overrides = false;
    if (tokens.skip("[")) {
      String hint = "a constant may be marked [default] or [override]";
      overrides = tokens.peek().text().equals("override");
      if (!overrides && !tokens.peek().text().equals("default")) {
        throw tokens.unexpected("default or override", hint);
      }
      tokens.take();
      tokens.expect("]", hint);
    }
    return new Statement.Constant(name, value, overrides, span);
  }

  private Statement show(int start) {
    if (tokens.at(".")) {
      return new Statement.Show(null, end(start));
    }
    Term term = terms.term();
    Signature signature = signature(term);
    if (signature != null && !tokens.at(":")) {
      return new Statement.Show(signature, end(start));
    }
    List<Literal> body = tokens.skip(":") ? literals.body() : List.empty();
    return new Statement.ShowTerm(term, body, end(start));
  }

  private Statement defined(int start) {
    Signature signature = signature(terms.term());
    if (signature == null) {
      throw new SyntaxError(tokens.from(start), "expected name/arity", "write #defined edge/2.");
    }
    return new Statement.Defined(signature, end(start));
  }

  private static @Nullable Signature signature(Term term) {
    return term instanceof Operation slash
            && slash.operator() == Operator.QUOTIENT
            && slash.children().head() instanceof Compound name
            && name.children().isEmpty()
            && Compound.isIdentifier(name.name())
            && slash.children().last() instanceof Numeral arity
            && arity.toString().matches("\\d{1,4}")
        ? new Signature(name.name(), arity.value().intValue())
        : null;
  }

  private Statement include(int start) {
    if (tokens.at("<")) {
      throw unsupported(start, "#include <...>", "only files can be included: #include \"a.lp\".");
    }
    return new Statement.Include(
        tokens.expect(Kind.STRING, "a file name", "write #include \"other.lp\"."), end(start));
  }

  private Statement table(int start) {
    String predicate = predicate(TABLE_HINT);
    tokens.expect("(", TABLE_HINT);
    List<DeclaredColumn> columns = List.empty();
    do {
      if (!tokens.at(Kind.IDENTIFIER) && !tokens.at(Kind.VARIABLE) && !tokens.at(Kind.STRING)) {
        throw tokens.unexpected("a column name", TABLE_HINT);
      }
      Token name = tokens.take();
      if (name.text().isBlank() || columns.exists(c -> c.name().equalsIgnoreCase(name.text()))) {
        throw new SyntaxError(
            tokens.from(name.start()),
            "the column name " + Text.quote(name.text()) + " is empty or repeated",
            "give each column a name of its own; case does not count");
      }
      columns = columns.append(new DeclaredColumn(name.text(), tokens.skip(":") ? type() : null));
    } while (tokens.skip(","));
    tokens.expect(")", TABLE_HINT);
    return new Statement.Declaration(predicate, columns, end(start));
  }

  private ColumnType type() {
    for (ColumnType type : ColumnType.values()) {
      if (tokens.at(Kind.IDENTIFIER) && tokens.peek().text().equals(type.toString())) {
        tokens.take();
        return type;
      }
    }
    throw tokens.unexpected(
        "a type", "the types are integer, decimal, text, symbol, term, date and timestamp");
  }

  private String predicate(String hint) {
    return (tokens.skip("-") ? "-" : "") + tokens.expect(Kind.IDENTIFIER, "a predicate", hint);
  }

  private List<Statement> program(int start) {
    if (!terms.term().equals(Compound.symbol("base"))) {
      throw unsupported(start, "#program with a part other than base", "use one program part");
    }
    tokens.expectFullStop();
    return List.empty();
  }

  /** Skips the script, whose text would otherwise be reported line by line. */
  private SyntaxError script(int start) {
    while (!tokens.at(Kind.END) && !tokens.at("#end")) {
      tokens.take();
    }
    return unsupported(start, "#script", "compute in Java, and add the results as facts");
  }

  private SyntaxError unsupported(int start, String construct, String hint) {
    return new SyntaxError(tokens.from(start), construct + " is not supported", hint);
  }

  /** Takes the full stop, and returns the span of the whole directive. */
  private Span end(int start) {
    tokens.expectFullStop();
    return tokens.from(start);
  }
}
