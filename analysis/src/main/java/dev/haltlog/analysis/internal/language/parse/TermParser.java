package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.internal.language.parse.Token.Kind;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a term by operator precedence. Open brackets are kept on a stack of its own, so a value
 * may nest to any depth.
 */
final class TermParser {
  private enum Bracket {
    NONE(""),
    ROUND(")"),
    LIST("]"),
    ABSOLUTE("|"),
    CALL(")");

    final String closing;

    Bracket(String closing) {
      this.closing = closing;
    }
  }

  /** An open bracket and what has been read inside it. Lists hold the latest entry first. */
  private static final class Frame {
    final Bracket bracket;
    final String name;
    final int start;
    List<Term> operands = List.empty();
    List<Operator> operators = List.empty();
    List<Term> items = List.empty();
    List<Term> alternatives = List.empty();
    boolean inTail;

    Frame(Bracket bracket, String name, int start) {
      this.bracket = bracket;
      this.name = name;
      this.start = start;
    }
  }

  private static final Map<String, Operator> INFIX = infixOperators();

  private final Tokens tokens;
  private final Deque<Frame> frames = new ArrayDeque<>();

  TermParser(Tokens tokens) {
    this.tokens = tokens;
  }

  boolean atTerm() {
    return switch (tokens.peek().kind()) {
      case IDENTIFIER, VARIABLE, NUMBER, STRING -> true;
      case KEYWORD -> special(tokens.peek().text()) != null;
      case PUNCTUATION -> "([|-~@".contains(tokens.peek().text());
      case INVALID, END -> false;
    };
  }

  /** One or more terms with commas between them. */
  List<Term> terms() {
    List<Term> terms = List.of(term());
    while (tokens.skip(",")) {
      terms = terms.prepend(term());
    }
    return terms.reverse();
  }

  Term term() {
    frames.clear();
    open(Bracket.NONE, "", tokens.peek().start());
    Term operand = null;
    while (true) {
      Frame frame = frames.element();
      if (operand == null) {
        operand = operand(frame);
        continue;
      }
      frame.operands = frame.operands.prepend(checkNesting(operand, frame));
      Operator infix = tokens.at(Kind.PUNCTUATION) ? INFIX.get(tokens.peek().text()) : null;
      if (infix != null) {
        tokens.take();
        reduce(frame, infix.precedence() + (infix == Operator.POWER ? 1 : 0));
        frame.operators = frame.operators.prepend(infix);
        operand = null;
        continue;
      }
      reduce(frame, 0);
      Term item = frame.operands.head();
      if (frame.bracket == Bracket.NONE) {
        return item;
      }
      frame.operands = List.empty();
      frame.items = frame.items.prepend(item);
      operand = afterItem(frame);
    }
  }

  /** Reads an operand, or returns null after a prefix operator or an opening bracket. */
  private @Nullable Term operand(Frame frame) {
    boolean noArguments =
        frame.bracket == Bracket.ROUND && frame.items.isEmpty() && frame.operators.isEmpty();
    if (noArguments && (tokens.at(")") || tokens.at(";"))) {
      return afterAlternative(frame, new Compound(frame.name, List.empty()));
    }
    if (!atTerm()) {
      throw tokens.unexpected(
          "a term", "a term is a number, a name, a variable, a string or a list");
    }
    Token token = tokens.take();
    return switch (token.kind()) {
      case NUMBER -> number(token.text(), token.start());
      case STRING -> new Text(token.text());
      case KEYWORD -> special(token.text());
      case VARIABLE -> variable(token);
      case IDENTIFIER ->
          tokens.skip("(")
              ? open(Bracket.ROUND, token.text(), token.start())
              : Compound.symbol(token.text());
      default -> punctuation(token, frame);
    };
  }

  private Term variable(Token token) {
    if (tokens.at("(")) {
      throw new SyntaxError(
          tokens.from(token.start()),
          token.text() + " is a variable, so it takes no arguments",
          "the names of predicates and functions start with a lower-case letter");
    }
    return token.text().equals("_")
        ? Variable.anonymous(token.start())
        : Variable.named(token.text(), token.start());
  }

  private @Nullable Term punctuation(Token token, Frame frame) {
    int start = token.start();
    if (token.is("-") && tokens.at(Kind.NUMBER)) {
      return number("-" + tokens.take().text(), start);
    }
    if (token.is("-") || token.is("~")) {
      Operator prefix = token.is("-") ? Operator.NEGATE : Operator.COMPLEMENT;
      frame.operators = frame.operators.prepend(prefix);
      return null;
    }
    if (token.is("@")) {
      String name = tokens.expect(Kind.IDENTIFIER, "a function", "write @divide(X,Y,Places)");
      if (!name.equals("divide")) {
        throw new SyntaxError(
            tokens.from(start),
            "the external function @" + name + " is not supported",
            "the only built-in function is @divide(X,Y,Places)");
      }
      tokens.expect("(", "write @divide(X,Y,Places)");
      return open(Bracket.CALL, name, start);
    }
    if (token.is("[")) {
      return tokens.skip("]") ? Compound.symbol(Compound.NIL) : open(Bracket.LIST, "", start);
    }
    return open(token.is("(") ? Bracket.ROUND : Bracket.ABSOLUTE, Compound.TUPLE, start);
  }

  /**
   * Opens a bracket. The result is always null, which tells {@link #term} to read an operand next.
   */
  private @Nullable Term open(Bracket bracket, String name, int start) {
    frames.push(new Frame(bracket, name, start));
    return null;
  }

  /** Returns the bracket's term if it closes here, and null if another item follows. */
  private @Nullable Term afterItem(Frame frame) {
    boolean isTuple = frame.bracket == Bracket.ROUND && frame.name.equals(Compound.TUPLE);
    boolean comma = frame.bracket != Bracket.ABSOLUTE && !frame.inTail && tokens.skip(",");
    if (comma && !(isTuple && (tokens.at(")") || tokens.at(";")))) {
      return null;
    }
    if (frame.bracket == Bracket.LIST && !frame.inTail && tokens.skip("|")) {
      frame.inTail = true;
      return null;
    }
    return afterAlternative(
        frame, isTuple && !comma && frame.items.size() == 1 ? frame.items.head() : build(frame));
  }

  private Term build(Frame frame) {
    List<Term> items = frame.items.reverse();
    if (frame.bracket == Bracket.CALL && items.size() != 3) {
      throw new SyntaxError(
          tokens.from(frame.start), "@divide takes three arguments", "write @divide(X,Y,Places)");
    }
    return switch (frame.bracket) {
      case LIST ->
          frame.inTail
              ? Compound.list(items.init(), items.last())
              : Compound.list(items, Compound.symbol(Compound.NIL));
      case ABSOLUTE -> Operation.of(Operator.ABSOLUTE, items);
      case CALL -> Operation.of(Operator.DIVIDE, items);
      case ROUND, NONE -> new Compound(frame.name, items);
    };
  }

  /**
   * Returns the bracket's term if it closes here, and null if another alternative of a pool
   * follows.
   */
  private @Nullable Term afterAlternative(Frame frame, Term alternative) {
    frame.alternatives = frame.alternatives.prepend(alternative);
    frame.items = List.empty();
    if (frame.bracket != Bracket.LIST && tokens.skip(";")) {
      return null;
    }
    if (!tokens.skip(frame.bracket.closing)) {
      Location opened = tokens.from(frame.start).location();
      throw tokens.unexpected(
          "'" + frame.bracket.closing + "'",
          "the term that starts at line %d, column %d is still open"
              .formatted(opened.line(), opened.column()));
    }
    frames.pop();
    return Operation.of(Operator.POOL, frame.alternatives.reverse());
  }

  /** Applies the pending operators that bind at least this tightly to their operands. */
  private void reduce(Frame frame, int leastPrecedence) {
    while (!frame.operators.isEmpty() && frame.operators.head().precedence() >= leastPrecedence) {
      Operator operator = frame.operators.head();
      int count = operator.isPrefix() ? 1 : 2;
      Term result = Operation.of(operator, frame.operands.take(count).reverse());
      frame.operators = frame.operators.tail();
      frame.operands = frame.operands.drop(count).prepend(checkNesting(result, frame));
    }
  }

  private Term checkNesting(Term term, Frame frame) {
    if (term.nesting() > Term.MAX_NESTING) {
      throw new SyntaxError(
          tokens.from(frame.start),
          "this term nests variables or arithmetic more than " + Term.MAX_NESTING + " deep",
          "split it over several rules; only a term without either may be of any depth");
    }
    return term;
  }

  private Numeral number(String digits, int start) {
    boolean isDecimal =
        digits.indexOf('.') >= 0 || digits.indexOf('e') >= 0 || digits.indexOf('E') >= 0;
    Numeral number =
        Numeral.parse(digits, isDecimal ? Numeral.Notation.DECIMAL : Numeral.Notation.PLAIN);
    if (number != null && (isDecimal || number.isInteger())) {
      return number;
    }
    throw new SyntaxError(
        tokens.from(start),
        isDecimal
            ? "this number has too many digits"
            : "this number is too large: it would overflow",
        "integers have 64 bits; decimals, such as 1e20, have up to "
            + Numeral.MAX_DIGITS
            + " digits");
  }

  private static @Nullable SpecialValue special(String keyword) {
    return switch (keyword) {
      case "#inf", "#infimum" -> SpecialValue.INF;
      case "#sup", "#supremum" -> SpecialValue.SUP;
      case "#null" -> SpecialValue.NULL;
      default -> null;
    };
  }

  private static Map<String, Operator> infixOperators() {
    Map<String, Operator> operators = new HashMap<>();
    for (Operator operator : EnumSet.range(Operator.INTERVAL, Operator.POWER)) {
      operators.put(operator.symbol(), operator);
    }
    return operators;
  }
}
