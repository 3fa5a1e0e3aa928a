package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Literal.Element;
import dev.haltlog.analysis.internal.language.syntax.Literal.Sign;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** Parses heads, bodies and conditions. */
final class LiteralParser {
  private enum Place {
    HEAD,
    BODY,
    /** Inside an aggregate or after a colon, where no aggregate or further colon may stand. */
    CONDITION
  }

  private static final String ELEMENT_HINT = "an element is written terms : condition";

  private final Tokens tokens;
  private final TermParser terms;
  private List<Integer> semicolons = List.empty();

  LiteralParser(Tokens tokens, TermParser terms) {
    this.tokens = tokens;
    this.terms = terms;
  }

  List<Literal> head() {
    List<Literal> head = List.empty();
    do {
      head = head.prepend(conditional(single(Place.HEAD)));
    } while (tokens.skip("|") || tokens.skip(";") || tokens.skip(","));
    return head.reverse();
  }

  /** The literals up to a full stop, which is not taken. */
  List<Literal> body() {
    List<Literal> body = List.empty();
    semicolons = List.empty();
    if (!tokens.at(".")) {
      do {
        List<Literal> chain = literal(Place.BODY);
        body =
            chain.size() == 1
                ? body.prepend(conditional(chain.head()))
                : body.prependAll(chain.reverse());
        if (tokens.at(";")) {
          semicolons = semicolons.prepend(tokens.peek().start());
        }
      } while (tokens.skip(",") || tokens.skip(";"));
    }
    return body.reverse();
  }

  /** The offsets of the semicolons between the literals of the latest body, in order. */
  List<Integer> semicolons() {
    return semicolons.reverse();
  }

  /** The literals after a colon, if there is one. */
  List<Literal> condition() {
    List<Literal> condition = List.empty();
    boolean more =
        tokens.skip(":")
            && !(tokens.at(";") || tokens.at("}") || tokens.at(".") || tokens.at(":-"));
    while (more) {
      condition = condition.appendAll(literal(Place.CONDITION));
      more = tokens.skip(",");
    }
    return condition;
  }

  private Literal conditional(Literal literal) {
    if (literal instanceof Literal.Aggregate || !tokens.at(":")) {
      return literal;
    }
    return new Literal.Conditional(literal, condition(), tokens.from(literal.span().start()));
  }

  private Literal single(Place place) {
    List<Literal> chain = literal(place);
    if (chain.size() > 1) {
      throw chainError(chain.head().span());
    }
    return chain.head();
  }

  /** One literal, or the several of a chain such as {@code 1 < X < 5}. */
  private List<Literal> literal(Place place) {
    int start = tokens.peek().start();
    Sign sign = !tokens.skip("not") ? Sign.POSITIVE : tokens.skip("not") ? Sign.NOT_NOT : Sign.NOT;
    boolean negated = sign == Sign.NOT;
    if (tokens.at("#true") || tokens.at("#false")) {
      Term zero = Numeral.of(0);
      Comparison truth = tokens.take().is("#true") ? Comparison.EQUAL : Comparison.UNEQUAL;
      return List.of(new Literal.Compare(negated, zero, truth, zero, tokens.from(start)));
    }
    if (tokens.at("&")) {
      throw new SyntaxError(
          tokens.from(start), "theory atoms (&) are not supported", "express it with rules");
    }
    if (atAggregate()) {
      return List.of(aggregate(negated, List.empty(), place, start));
    }
    if (!terms.atTerm()) {
      throw tokens.unexpected(
          place == Place.HEAD ? "a fact, a rule or a directive" : "a literal",
          "a rule reads like path(X,Y) :- edge(X,Y), X != Y.");
    }
    Term left = terms.term();
    Comparison comparison = comparison();
    if (atAggregate()) {
      AggregateGuard guard =
          new AggregateGuard(comparison == null ? Comparison.AT_LEAST : comparison.mirror(), left);
      return List.of(aggregate(negated, List.of(guard), place, start));
    }
    if (comparison == null) {
      return List.of(new Literal.Atomic(sign, atoms(left, start), tokens.from(start)));
    }
    List<Literal> chain = List.empty();
    while (comparison != null) {
      Term right = terms.term();
      chain =
          chain.append(new Literal.Compare(negated, left, comparison, right, tokens.from(start)));
      left = right;
      comparison = comparison();
      if (comparison != null && (negated || hasSeveralValues(right))) {
        throw chainError(tokens.from(start));
      }
    }
    return chain;
  }

  private static boolean hasSeveralValues(Term term) {
    return !term.isValue()
        && ((term instanceof Operation operation && !operation.operator().isArithmetic())
            || term.children().exists(LiteralParser::hasSeveralValues));
  }

  private static SyntaxError chainError(Span span) {
    return new SyntaxError(
        span, "a chain of comparisons is not supported here", "write each comparison on its own");
  }

  private List<Atom> atoms(Term term, int start) {
    if (term instanceof Compound compound && isPredicateName(compound.name())) {
      return List.of(new Atom(compound.name(), compound.children()));
    }
    if (term instanceof Operation pool && pool.operator() == Operator.POOL) {
      return pool.children().flatMap(alternative -> atoms(alternative, start));
    }
    if (tokens.at(Token.Kind.INVALID) || tokens.at(Token.Kind.IDENTIFIER)) {
      throw tokens.unexpected("a comparison", "compare with = != < <= > >=; Prolog's is reads =");
    }
    throw new SyntaxError(
        tokens.from(start),
        "expected an atom or a comparison, but found a term",
        "an atom starts with a lower-case name, as in edge(X,Y)");
  }

  private static boolean isPredicateName(String name) {
    String unsigned = Compound.unsigned(name);
    return !unsigned.equals(Compound.TUPLE)
        && !unsigned.equals(Compound.NIL)
        && !unsigned.equals(Compound.CONS);
  }

  private @Nullable Comparison comparison() {
    if (!tokens.at(Token.Kind.PUNCTUATION)) {
      return null;
    }
    Comparison comparison =
        switch (tokens.peek().text()) {
          case "=", "==" -> Comparison.EQUAL;
          case "!=", "<>" -> Comparison.UNEQUAL;
          case "<" -> Comparison.LESS;
          case "<=" -> Comparison.AT_MOST;
          case ">" -> Comparison.GREATER;
          case ">=" -> Comparison.AT_LEAST;
          default -> null;
        };
    if (comparison != null) {
      tokens.take();
    }
    return comparison;
  }

  boolean atAggregate() {
    return tokens.at("{") || function() != null;
  }

  private @Nullable AggregateFunction function() {
    if (tokens.at(Token.Kind.KEYWORD)) {
      for (AggregateFunction function : AggregateFunction.values()) {
        if (tokens.at(function.toString())) {
          return function;
        }
      }
    }
    return null;
  }

  private Literal aggregate(boolean negated, List<AggregateGuard> left, Place place, int start) {
    if (place == Place.CONDITION) {
      throw new SyntaxError(
          tokens.from(start),
          "an aggregate cannot stand inside an aggregate or a condition",
          "compute it in a rule of its own");
    }
    AggregateFunction function = function();
    if (function != null) {
      tokens.take();
    }
    tokens.expect("{", "an aggregate reads like #count{ X : p(X) }");
    List<Element> elements = List.empty();
    if (!tokens.at("}")) {
      do {
        elements = elements.prepend(element(function != null, place));
      } while (tokens.skip(";"));
    }
    tokens.expect("}", "separate elements with ';'; " + ELEMENT_HINT);
    Comparison comparison = comparison();
    boolean bounded = comparison != null || terms.atTerm();
    List<AggregateGuard> guards =
        bounded
            ? left.append(
                new AggregateGuard(
                    comparison == null ? Comparison.AT_MOST : comparison, terms.term()))
            : left;
    return new Literal.Aggregate(
        negated,
        function == null ? AggregateFunction.COUNT : function,
        elements.reverse(),
        guards,
        tokens.from(start));
  }

  private Element element(boolean hasTuple, Place place) {
    if (!hasTuple) {
      return new Element(null, single(Place.CONDITION), condition());
    }
    List<Term> tuple = tokens.at(":") ? List.empty() : terms.terms();
    if (place == Place.BODY) {
      return new Element(tuple, null, condition());
    }
    tokens.expect(":", "in a head, an element is written terms : atom : condition");
    return new Element(tuple, single(Place.CONDITION), condition());
  }
}
