package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleLiteral.Aggregate;
import dev.haltlog.evaluator.oracle.OracleLiteral.Compare;
import dev.haltlog.evaluator.oracle.OracleLiteral.Conditional;
import dev.haltlog.evaluator.oracle.OracleLiteral.Element;
import dev.haltlog.evaluator.oracle.OracleLiteral.Guard;
import dev.haltlog.evaluator.oracle.OracleLiteral.Plain;
import dev.haltlog.evaluator.oracle.OracleLiteral.Relation;
import dev.haltlog.evaluator.oracle.OracleLiteral.Sign;
import dev.haltlog.evaluator.oracle.OracleLiteral.Summary;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Interval;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Special;
import dev.haltlog.evaluator.oracle.OracleTerm.Text;
import dev.haltlog.evaluator.oracle.OracleTerm.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Generates programs that are rich in the shapes for which the planner has techniques: chains,
 * cycles, dead variables, bounds, bands, equations and aggregates over ranges. Their few values are
 * of mixed kinds, so much of their arithmetic is undefined.
 */
final class ShapeGenerator {
  private static final List<Relation> ORDERINGS =
      List.of(Relation.LESS, Relation.AT_MOST, Relation.GREATER, Relation.AT_LEAST);

  private static final List<OracleTerm> OTHER_NUMBERS =
      List.of(
          decimal("0.5"),
          decimal("1.5"),
          decimal("-2.25"),
          new Num(5_000_000_000L),
          new Num(-5_000_000_000L));

  private static final List<OracleTerm> NON_NUMBERS =
      List.of(
          Special.NULL,
          Special.NULL,
          Special.INF,
          Special.SUP,
          new Text("a"),
          new Text("b"),
          Fun.of("c"),
          Fun.of("f", new Num(1)));

  private record Table(String name, int arity) {}

  private final Dice dice;
  private final int percentOtherNumbers;
  private final int percentNonNumbers;
  private final int greatest;
  private final List<Table> complete = new ArrayList<>();
  private int variables;

  private ShapeGenerator(long seed) {
    this.dice = new Dice(seed);
    this.percentOtherNumbers = dice.pick(List.of(0, 0, 15));
    this.percentNonNumbers = dice.pick(List.of(0, 0, 15));
    this.greatest = dice.pick(List.of(3, 5, 12));
  }

  static GeneratedProgram generate(long seed) {
    return new GeneratedProgram(seed, List.of(), new ShapeGenerator(seed).strata());
  }

  private List<List<Rule>> strata() {
    List<Rule> facts = new ArrayList<>();
    for (int arity : List.of(1, 2, 2, 3)) {
      Table table = new Table("e" + complete.size(), arity);
      complete.add(table);
      facts.addAll(facts(table, dice.percent(4) ? 0 : 6 + 4 * arity));
    }
    List<List<Rule>> strata = new ArrayList<>(List.of(facts));
    for (int stratum = 0; stratum < 4; stratum++) {
      Table head = new Table("p" + stratum, dice.between(0, 9) == 0 ? 0 : dice.between(1, 3));
      List<Rule> rules = new ArrayList<>(List.of(rule(head, false)));
      if (dice.percent(35)) {
        rules.addAll(facts(head, 3));
        rules.add(rule(head, true));
      }
      strata.add(rules);
      if (head.arity > 0 && dice.percent(30)) {
        complete.add(head);
      }
    }
    if (dice.percent(10)) {
      strata.add(List.of(new Rule(Optional.empty(), rule(new Table("", 0), false).body())));
    }
    return strata;
  }

  private List<Rule> facts(Table table, int most) {
    return dice.several(
        most / 2,
        most,
        () ->
            new Rule(
                Optional.of(atom(table, dice.several(table.arity, table.arity, this::value))),
                List.of()));
  }

  private OracleTerm value() {
    if (dice.percent(percentNonNumbers)) {
      return dice.pick(NON_NUMBERS);
    }
    return dice.percent(percentOtherNumbers)
        ? dice.pick(OTHER_NUMBERS)
        : new Num(dice.between(-1, greatest));
  }

  /** A recursive rule's head takes only values of atoms, so the program ends. */
  private Rule rule(Table head, boolean isRecursive) {
    List<Table> tables = new ArrayList<>(complete);
    if (isRecursive) {
      tables.addAll(List.of(head, head, head));
    }
    List<OracleTerm> bound = new ArrayList<>();
    List<OracleLiteral> body =
        conjunction(tables, dice.pick(List.of(1, 1, 2, 2, 3, 3, 4, 5)), bound);
    List<OracleTerm> arguments = dice.several(head.arity, head.arity, () -> pick(bound));
    if (dice.percent(10)) {
      body.addAll(gap(pick(bound), pick(bound)));
    } else if (dice.percent(body.size() < 3 ? 70 : 15)) {
      Variable result = fresh();
      boolean assigns = !isRecursive && head.arity > 0 && dice.percent(70);
      body.add(
          assigns || dice.percent(50)
              ? aggregate(bound, assigns ? result : null)
              : conditional(bound));
      if (assigns) {
        arguments.set(0, result);
      }
    }
    return new Rule(Optional.of(atom(head, arguments)), body);
  }

  /** Atoms, each with tests that tie it to the variables before it. Adds its own to those. */
  private List<OracleLiteral> conjunction(List<Table> tables, int atoms, List<OracleTerm> bound) {
    List<OracleLiteral> literals = new ArrayList<>();
    int percentShared = dice.pick(List.of(10, 35, 65));
    for (int index = 0; index < atoms; index++) {
      Table table = dice.pick(tables);
      List<OracleTerm> own = new ArrayList<>();
      List<OracleTerm> arguments = new ArrayList<>();
      for (int column = 0; column < table.arity; column++) {
        if (!bound.isEmpty() && dice.percent(percentShared)) {
          arguments.add(dice.percent(8) ? arithmetic(pick(bound), pick(bound)) : pick(bound));
        } else if (dice.percent(8)) {
          arguments.add(!own.isEmpty() && dice.percent(50) ? pick(own) : value());
        } else {
          own.add(fresh());
          arguments.add(own.get(own.size() - 1));
        }
      }
      literals.add(new Plain(Sign.POSITIVE, atom(table, arguments)));
      if (!own.isEmpty()) {
        int ties = bound.isEmpty() || dice.percent(percentShared) ? 0 : dice.between(1, 2);
        for (int tie = 0; tie < ties; tie++) {
          literals.addAll(tie(pick(own), pick(bound), pick(bound)));
        }
        if (dice.percent(20)) {
          literals.add(filter(own));
        }
      }
      bound.addAll(own);
    }
    return literals;
  }

  private List<OracleLiteral> tie(OracleTerm own, OracleTerm earlier, OracleTerm other) {
    Relation ordering = dice.pick(ORDERINGS);
    OracleTerm difference = OracleOperator.SUBTRACT.of(own, earlier);
    Variable defined = fresh();
    return switch (dice.between(0, 18)) {
      case 11 -> {
        OracleTerm distance = OracleOperator.ABSOLUTE.of(difference);
        if (dice.percent(60)) {
          distance =
              OracleOperator.ADD.of(
                  distance, OracleOperator.ABSOLUTE.of(OracleOperator.SUBTRACT.of(other, own)));
        }
        Relation relation = dice.pick(List.of(Relation.values()));
        OracleTerm limit = dice.percent(70) ? small() : other;
        yield dice.percent(70)
            ? List.of(compare(distance, relation, limit))
            : List.of(
                compare(defined, Relation.EQUAL, distance), compare(limit, relation, defined));
      }
      case 12 ->
          List.of(
              compare(earlier, ordering, other),
              compare(other, dice.pick(ORDERINGS), own),
              compare(difference, dice.pick(ORDERINGS), small()));
      case 13 ->
          percentOtherNumbers > 0
              ? List.of()
              : List.of(
                  compare(
                      own,
                      Relation.EQUAL,
                      new Interval(OracleOperator.SUBTRACT.of(earlier, small()), earlier)));
      case 9 -> List.of(compare(own, Relation.UNEQUAL, earlier));
      case 10 ->
          percentOtherNumbers > 0
              ? List.of()
              : List.of(compare(own, Relation.EQUAL, new Interval(earlier, other)));
      case 0 -> List.of(compare(own, ordering, arithmetic(earlier, other)));
      case 1 -> List.of(compare(arithmetic(own, other), ordering, earlier));
      case 2 -> List.of(compare(difference, ordering, dice.percent(50) ? small() : other));
      case 3 ->
          List.of(
              compare(
                  OracleOperator.ABSOLUTE.of(difference),
                  dice.percent(80) ? Relation.AT_MOST : ordering,
                  small()));
      case 4 ->
          List.of(
              compare(earlier, Relation.LESS, own),
              compare(own, Relation.AT_MOST, OracleOperator.ADD.of(earlier, small())));
      case 5 ->
          List.of(
              compare(defined, Relation.EQUAL, difference), compare(defined, ordering, small()));
      case 6 -> List.of(compare(earlier, Relation.EQUAL, arithmetic(own, other)));
      case 7 -> List.of(compare(arithmetic(own, own), Relation.EQUAL, arithmetic(earlier, other)));
      case 8 ->
          List.of(
              new Compare(Sign.NOT, own, dice.pick(List.of(ordering, Relation.EQUAL)), earlier));
      default ->
          List.of(
              dice.percent(50) ? compare(own, ordering, earlier) : compare(earlier, ordering, own));
    };
  }

  private OracleLiteral filter(List<OracleTerm> own) {
    Table table = dice.pick(complete);
    return switch (dice.between(0, 3)) {
      case 0 -> compare(pick(own), Relation.UNEQUAL, Special.NULL);
      case 1 -> compare(arithmetic(pick(own), pick(own)), dice.pick(ORDERINGS), small());
      case 2 -> compare(pick(own), dice.pick(ORDERINGS), value());
      default ->
          new Plain(
              Sign.NOT,
              atom(
                  table,
                  dice.several(
                      table.arity,
                      table.arity,
                      () -> dice.percent(25) ? Variable.ANONYMOUS : pick(own))));
    };
  }

  /** The aggregate assigns to the result, or is compared if that is null. */
  private OracleLiteral aggregate(List<OracleTerm> globals, Variable result) {
    Summary summary =
        result == null && dice.percent(60) ? Summary.COUNT : dice.pick(List.of(Summary.values()));
    List<Element> elements = dice.several(1, dice.percent(10) ? 2 : 1, () -> element(globals));
    if (dice.percent(30)) {
      OracleTerm limit = pick(globals);
      Relation ordering = dice.percent(20) ? Relation.UNEQUAL : dice.pick(ORDERINGS);
      elements = dice.several(1, 2, () -> rangeElement(ordering, limit));
    }
    if (result != null) {
      return new Aggregate(
          Sign.POSITIVE, summary, elements, List.of(new Guard(true, Relation.EQUAL, result)));
    }
    Guard guard =
        new Guard(
            false,
            dice.pick(List.of(Relation.values())),
            dice.percent(80) ? small() : pick(globals));
    return new Aggregate(
        dice.percent(20) ? Sign.NOT : Sign.POSITIVE, summary, elements, List.of(guard));
  }

  /** Elements like this one can share a table. */
  private Element rangeElement(Relation ordering, OracleTerm limit) {
    List<OracleTerm> locals = new ArrayList<>();
    List<OracleLiteral> condition = conjunction(complete, 1, locals);
    OracleTerm operand = pick(locals);
    if (dice.percent(85)) {
      condition.add(compare(dice.percent(50) ? operand : pick(locals), ordering, limit));
    }
    OracleTerm weight = dice.percent(50) ? arithmetic(operand, limit) : operand;
    if (dice.percent(25)) {
      weight = OracleOperator.ABSOLUTE.of(weight);
    }
    return new Element(List.of(weight, pick(locals)), condition);
  }

  /** Says in one of three ways that no value of a table lies between two variables. */
  private List<OracleLiteral> gap(OracleTerm low, OracleTerm high) {
    List<OracleTerm> locals = new ArrayList<>();
    List<OracleLiteral> condition = conjunction(complete, 1, locals);
    OracleTerm between = pick(locals);
    condition.add(compare(low, dice.pick(ORDERINGS), between));
    OracleLiteral last = compare(between, dice.pick(ORDERINGS), high);
    OracleLiteral ordered = compare(low, Relation.LESS, high);
    if (dice.percent(33)) {
      return List.of(ordered, new Conditional(last, condition));
    }
    condition.add(last);
    List<Guard> none = List.of(new Guard(false, Relation.EQUAL, new Num(0)));
    return List.of(
        ordered,
        dice.percent(50)
            ? new Conditional(compare(new Num(0), Relation.UNEQUAL, new Num(0)), condition)
            : new Aggregate(
                Sign.POSITIVE,
                Summary.COUNT,
                List.of(new Element(List.of(between), condition)),
                none));
  }

  private Element element(List<OracleTerm> globals) {
    List<OracleTerm> bound = new ArrayList<>(globals);
    List<OracleLiteral> condition = conjunction(complete, dice.pick(List.of(1, 1, 1, 2, 3)), bound);
    List<OracleTerm> locals = bound.subList(globals.size(), bound.size());
    List<OracleTerm> tuple = dice.several(1, 3, () -> pick(dice.percent(90) ? locals : globals));
    if (dice.percent(20)) {
      tuple.set(0, arithmetic(pick(locals), pick(globals)));
    }
    return new Element(tuple, condition);
  }

  private OracleLiteral conditional(List<OracleTerm> globals) {
    List<OracleTerm> bound = new ArrayList<>(globals);
    List<OracleLiteral> condition = conjunction(complete, dice.between(1, 2), bound);
    OracleTerm local = pick(bound.subList(globals.size(), bound.size()));
    OracleTerm limit = dice.percent(30) ? arithmetic(pick(globals), pick(globals)) : pick(globals);
    OracleLiteral literal =
        switch (dice.between(0, 2)) {
          case 0 -> compare(local, dice.pick(ORDERINGS), limit);
          case 1 -> compare(limit, dice.pick(ORDERINGS), local);
          default -> new Plain(Sign.POSITIVE, atom(complete.get(0), List.of(local)));
        };
    return new Conditional(literal, condition);
  }

  /**
   * No result overflows, and no integer operation meets a decimal, since the oracle has no errors.
   */
  private OracleTerm arithmetic(OracleTerm first, OracleTerm second) {
    return switch (dice.between(0, percentOtherNumbers > 0 ? 5 : 7)) {
      case 0, 1 ->
          OracleOperator.ADD.of(first, dice.percent(50) ? second : new Num(dice.between(1, 3)));
      case 2 -> OracleOperator.SUBTRACT.of(first, second);
      case 3 -> OracleOperator.SUBTRACT.of(second, first);
      case 4 -> OracleOperator.MULTIPLY.of(new Num(dice.pick(List.of(2, 3, -2))), first);
      case 5 -> OracleOperator.ADD.of(OracleOperator.NEGATE.of(first), second);
      case 6 -> OracleOperator.QUOTIENT.of(first, dice.percent(70) ? new Num(2) : second);
      default -> OracleOperator.REMAINDER.of(first, new Num(3));
    };
  }

  private OracleTerm small() {
    return new Num(dice.between(0, 3));
  }

  /** One of the terms, or a value if there is none. */
  private OracleTerm pick(List<OracleTerm> terms) {
    return terms.isEmpty() ? small() : dice.pick(terms);
  }

  private Variable fresh() {
    return new Variable("V" + variables++);
  }

  private static OracleLiteral compare(OracleTerm left, Relation relation, OracleTerm right) {
    return new Compare(Sign.POSITIVE, left, relation, right);
  }

  private static Fun atom(Table table, List<OracleTerm> arguments) {
    return new Fun(false, table.name, List.copyOf(arguments));
  }

  private static OracleTerm decimal(String text) {
    return new Num(new BigDecimal(text));
  }
}
