package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleLiteral.Aggregate;
import dev.haltlog.evaluator.oracle.OracleLiteral.Cardinality;
import dev.haltlog.evaluator.oracle.OracleLiteral.Compare;
import dev.haltlog.evaluator.oracle.OracleLiteral.Conditional;
import dev.haltlog.evaluator.oracle.OracleLiteral.Element;
import dev.haltlog.evaluator.oracle.OracleLiteral.Guard;
import dev.haltlog.evaluator.oracle.OracleLiteral.Plain;
import dev.haltlog.evaluator.oracle.OracleLiteral.Relation;
import dev.haltlog.evaluator.oracle.OracleLiteral.Sign;
import dev.haltlog.evaluator.oracle.OracleLiteral.Summary;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Pool;
import java.util.ArrayList;
import java.util.List;

/** Makes literals that are safe in their scope, over predicates that are complete. */
final class LiteralGenerator {
  private static final List<Relation> RELATIONS = List.of(Relation.values());

  private final Dice dice;
  private final ValueGenerator values;
  private final TermGenerator terms;
  private final List<Predicate> complete;

  LiteralGenerator(
      Dice dice, ValueGenerator values, TermGenerator terms, List<Predicate> complete) {
    this.dice = dice;
    this.values = values;
    this.terms = terms;
    this.complete = complete;
  }

  OracleLiteral match(BoundVariables scope) {
    return new Plain(Sign.POSITIVE, pattern(dice.pick(complete), scope));
  }

  Fun pattern(Predicate predicate, BoundVariables scope) {
    return predicate.atom(sort -> terms.pattern(sort, scope, true));
  }

  /** Any literal that a body may hold. */
  OracleLiteral any(BoundVariables scope) {
    return switch (dice.between(0, 11)) {
      case 0, 1, 2 -> aggregate(scope);
      case 3 -> cardinality(scope);
      case 4 -> conditional(scope);
      default -> simple(scope);
    };
  }

  /** Any literal that a condition may hold. */
  private OracleLiteral simple(BoundVariables scope) {
    return switch (dice.between(0, 7)) {
      case 0, 1 -> negation(scope);
      case 2, 3 -> comparison(scope);
      case 4, 5 -> equation(scope);
      case 6 -> new Plain(Sign.POSITIVE, pooled(scope));
      default -> match(scope);
    };
  }

  private OracleLiteral negation(BoundVariables scope) {
    Predicate predicate = dice.pick(complete);
    List<OracleTerm> atoms = dice.several(2, 2, () -> terms.probe(predicate, scope));
    return new Plain(
        dice.percent(80) ? Sign.NOT : Sign.NOT_NOT,
        predicate.columns().isEmpty() || dice.percent(90) ? atoms.get(0) : new Pool(atoms));
  }

  /** An atom whose every reading binds the same variables. */
  private OracleTerm pooled(BoundVariables scope) {
    Predicate predicate = dice.pick(complete);
    if (predicate.columns().isEmpty()) {
      return pattern(predicate, scope);
    }
    if (predicate.columns().stream().distinct().count() == 1) {
      Fun atom = predicate.atom(sort -> scope.declare(sort, true));
      return new Pool(List.of(atom, atom.with(dice.shuffled(atom.parts()))));
    }
    return new Pool(dice.several(2, 3, () -> terms.probe(predicate, scope)));
  }

  private OracleLiteral comparison(BoundVariables scope) {
    Sort left = sortIn(scope);
    Sort right = dice.percent(65) ? left : sortIn(scope);
    Relation relation = dice.pick(RELATIONS);
    boolean mayBindFraction =
        (relation == Relation.EQUAL || relation == Relation.UNEQUAL)
            && (left == Sort.DECIMAL || right == Sort.DECIMAL);
    return new Compare(
        sign(),
        terms.expression(left, scope),
        relation,
        terms.expression(mayBindFraction ? left : right, scope));
  }

  private OracleLiteral equation(BoundVariables scope) {
    Sort sort = sortIn(scope);
    boolean takesApart = !sort.shapes().isEmpty() && dice.percent(60);
    OracleTerm right = takesApart ? terms.expression(sort, scope) : terms.computed(sort, scope);
    OracleTerm left = takesApart ? terms.destructuring(sort, scope, false) : target(sort, scope);
    return new Compare(Sign.POSITIVE, left, Relation.EQUAL, right);
  }

  private OracleTerm target(Sort sort, BoundVariables scope) {
    return dice.percent(85) ? scope.declare(sort, false) : terms.invertible(sort, scope);
  }

  private OracleLiteral conditional(BoundVariables scope) {
    BoundVariables local = scope.local();
    List<OracleLiteral> condition = condition(local);
    OracleLiteral literal =
        switch (dice.between(0, 2)) {
          case 0 -> negation(local);
          case 1 -> comparison(local);
          default -> new Plain(Sign.POSITIVE, terms.probe(dice.pick(complete), local));
        };
    return new Conditional(literal, condition);
  }

  private List<OracleLiteral> condition(BoundVariables local) {
    List<OracleLiteral> literals = new ArrayList<>(List.of(match(local)));
    literals.addAll(dice.several(0, dice.percent(70) ? 1 : 2, () -> simple(local)));
    return literals;
  }

  private OracleLiteral aggregate(BoundVariables scope) {
    Summary summary = dice.pick(List.of(Summary.values()));
    Sort weight = values.sort();
    List<Element> elements =
        dice.several(1, dice.percent(60) ? 1 : 3, () -> element(weight, scope.local()));
    Sort result =
        switch (summary) {
          case COUNT -> Sort.INTEGER;
          case SUM, SUM_POSITIVE -> weight == Sort.DECIMAL ? weight : Sort.INTEGER;
          case MIN, MAX -> weight;
        };
    return dice.percent(55)
        ? new Aggregate(Sign.POSITIVE, summary, elements, assignment(result, scope))
        : new Aggregate(sign(), summary, elements, guards(result, scope));
  }

  private Element element(Sort weight, BoundVariables local) {
    List<OracleLiteral> condition = dice.percent(8) ? List.of() : condition(local);
    List<OracleTerm> tuple = new ArrayList<>(List.of(terms.expression(weight, local)));
    tuple.addAll(dice.several(0, 2, () -> terms.expression(sortIn(local), local)));
    return new Element(!condition.isEmpty() && dice.percent(3) ? List.of() : tuple, condition);
  }

  private OracleLiteral cardinality(BoundVariables scope) {
    List<Conditional> elements = dice.several(1, 3, () -> counted(scope.local()));
    return dice.percent(40)
        ? new Cardinality(Sign.POSITIVE, elements, assignment(Sort.INTEGER, scope))
        : new Cardinality(sign(), elements, guards(Sort.INTEGER, scope));
  }

  private Conditional counted(BoundVariables local) {
    List<OracleLiteral> condition = dice.percent(50) ? List.of() : condition(local);
    if (dice.percent(60)) {
      return new Conditional(match(local), condition);
    }
    Fun atom = dice.pick(complete).atom(sort -> terms.expression(sort, local));
    return new Conditional(new Plain(dice.pick(List.of(Sign.values())), atom), condition);
  }

  private List<Guard> assignment(Sort sort, BoundVariables scope) {
    boolean onLeft = dice.percent(70);
    List<Guard> guards =
        dice.several(0, dice.percent(25) ? 1 : 0, () -> guard(!onLeft, sort, scope));
    guards.add(new Guard(onLeft, Relation.EQUAL, target(sort, scope)));
    return guards;
  }

  private List<Guard> guards(Sort sort, BoundVariables scope) {
    return dice.percent(25)
        ? List.of(guard(true, sort, scope), guard(false, sort, scope))
        : List.of(guard(dice.percent(50), sort, scope));
  }

  private Guard guard(boolean onLeft, Sort sort, BoundVariables scope) {
    Relation relation = dice.percent(30) ? Relation.AT_MOST : dice.pick(RELATIONS);
    boolean other = sort != Sort.DECIMAL && dice.percent(8);
    return new Guard(onLeft, relation, terms.expression(other ? Sort.ANY : sort, scope));
  }

  private Sign sign() {
    return dice.percent(75) ? Sign.POSITIVE : dice.percent(80) ? Sign.NOT : Sign.NOT_NOT;
  }

  private Sort sortIn(BoundVariables scope) {
    return scope.sorts().isEmpty() || dice.percent(10) ? values.sort() : dice.pick(scope.sorts());
  }
}
