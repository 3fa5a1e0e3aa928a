package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleLiteral.Compare;
import dev.haltlog.evaluator.oracle.OracleLiteral.Plain;
import dev.haltlog.evaluator.oracle.OracleLiteral.Relation;
import dev.haltlog.evaluator.oracle.OracleLiteral.Sign;
import dev.haltlog.evaluator.oracle.OracleTerm.Constant;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Pool;
import dev.haltlog.evaluator.oracle.OracleTerm.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Makes a safe, stratified program with a finite model, one stratum after another. */
final class ProgramGenerator {
  private final Dice dice;

  /** Whether relations grow enough during recursion for their joins to be planned again. */
  private final boolean large;

  private final int largest;
  private final ValueGenerator values;
  private final TermGenerator terms;
  private final LiteralGenerator literals;
  private final Map<Sort, Constant> constants = new LinkedHashMap<>();
  private final List<Predicate> complete = new ArrayList<>();
  private final List<List<Rule>> strata = new ArrayList<>();
  private int names;

  private ProgramGenerator(long seed, LanguageSubset dialect) {
    this.dice = new Dice(seed);
    this.large = dice.percent(15);
    this.largest = large ? 9 : 3;
    this.values = new ValueGenerator(dice, dialect, largest);
    this.terms = new TermGenerator(dice, dialect, values, constants);
    this.literals = new LiteralGenerator(dice, values, terms, complete);
  }

  static GeneratedProgram generate(long seed, LanguageSubset dialect) {
    ProgramGenerator generator = new ProgramGenerator(seed, dialect);
    generator.program();
    return new GeneratedProgram(seed, List.copyOf(generator.constants.values()), generator.strata);
  }

  private void program() {
    if (dice.percent(30)) {
      Constant n =
          new Constant("n", OracleOperator.ADD.of(new Num(dice.between(0, 2)), new Num(1)));
      constants.put(Sort.INTEGER, n);
      constants.put(Sort.TREE, new Constant("k", Fun.of("g", n, Fun.of("a"))));
    }
    facts(new Predicate(false, "e", List.of(Sort.INTEGER, Sort.INTEGER)));
    dice.several(2, 3, () -> predicate(1)).forEach(this::facts);
    for (int left = dice.between(2, 4); left > 0; left--) {
      switch (dice.between(large ? 4 : 0, 9)) {
        case 0 -> opposite();
        case 1, 2, 3, 4, 5 -> flat();
        case 6, 7 -> closure();
        case 8 -> recursion(false);
        default -> recursion(true);
      }
    }
    if (dice.percent(20)) {
      BoundVariables scope = new BoundVariables();
      List<OracleLiteral> body = body(scope);
      body.addAll(dice.several(2, 3, () -> literals.any(scope)));
      strata.add(List.of(new Rule(Optional.empty(), body)));
    }
  }

  private Predicate predicate(int leastArity) {
    List<Sort> columns = dice.several(leastArity, 3, values::sort);
    // The name of the binary facts recurs at other arities.
    boolean shared = names == 0 && columns.size() != 2;
    names++;
    return new Predicate(false, shared ? "e" : "p" + names, columns);
  }

  private void facts(Predicate predicate) {
    add(List.of(predicate), dice.several(large ? 10 : 3, large ? 22 : 8, () -> fact(predicate)));
  }

  private Rule fact(Predicate predicate) {
    Function<Sort, OracleTerm> argument =
        sort -> dice.percent(92) ? values.value(sort) : terms.computed(sort, new BoundVariables());
    return rule(head(predicate, argument), List.of());
  }

  private void flat() {
    Predicate predicate = predicate(dice.percent(80) ? 1 : 0);
    add(List.of(predicate), dice.several(1, 3, () -> flatRule(predicate)));
  }

  /** Defines the classical negation of a predicate, mostly so that it stays consistent. */
  private void opposite() {
    Predicate positive = dice.pick(complete);
    Predicate negative = new Predicate(!positive.negative(), positive.name(), positive.columns());
    if (complete.contains(negative)) {
      return;
    }
    BoundVariables scope = new BoundVariables();
    List<OracleLiteral> body = body(scope);
    Fun head = negative.atom(sort -> named(sort, terms.expression(sort, scope), scope, body));
    if (dice.percent(85)) {
      body.add(new Plain(Sign.NOT, head.negated()));
    }
    add(List.of(negative), List.of(rule(head, body)));
  }

  /** Paths through the binary facts: the recursion that most surely takes several rounds. */
  private void closure() {
    Predicate edge = complete.get(0);
    List<Predicate> group =
        dice.several(1, 2, () -> new Predicate(false, "t" + ++names, edge.columns()));
    List<Rule> rules = new ArrayList<>(List.of(path(group.get(0), List.of(edge))));
    for (Predicate head : group) {
      List<Predicate> hops =
          dice.several(1, large ? 1 : 2, () -> dice.percent(40) ? edge : dice.pick(group));
      hops.add(group.get((group.indexOf(head) + 1) % group.size()));
      rules.add(path(head, dice.shuffled(hops)));
    }
    add(group, rules);
  }

  private Rule path(Predicate head, List<Predicate> hops) {
    BoundVariables scope = new BoundVariables();
    List<OracleLiteral> body = new ArrayList<>();
    OracleTerm start = scope.declare(Sort.INTEGER, true);
    OracleTerm end = start;
    for (Predicate hop : hops) {
      OracleTerm next = scope.declare(Sort.INTEGER, true);
      body.add(new Plain(Sign.POSITIVE, Fun.of(hop.name(), end, next)));
      end = next;
    }
    if (dice.percent(30)) {
      body.add(literals.any(scope));
    }
    return rule(Fun.of(head.name(), start, end), body);
  }

  /**
   * Predicates that may read each other.
   *
   * @param counted whether a first column counts the steps, which lets the others grow freely
   */
  private void recursion(boolean counted) {
    List<Predicate> group = dice.several(1, 2, () -> predicate(1));
    List<Rule> rules = new ArrayList<>();
    for (Predicate head : group) {
      Rule base = dice.percent(50) ? fact(head) : flatRule(head);
      rules.add(counted ? rule(prepend(new Num(0), base.head().get()), base.body()) : base);
      rules.addAll(
          dice.several(1, 2, () -> counted ? countedRule(head, group) : boundedRule(head, group)));
    }
    add(counted ? group.stream().map(ProgramGenerator::withCounter).toList() : group, rules);
  }

  private Rule flatRule(Predicate predicate) {
    BoundVariables scope = new BoundVariables();
    List<OracleLiteral> body = body(scope);
    return rule(head(predicate, sort -> terms.expression(sort, scope)), body);
  }

  private Rule countedRule(Predicate head, List<Predicate> group) {
    BoundVariables scope = new BoundVariables();
    OracleTerm step = new Variable("N");
    List<OracleLiteral> body = new ArrayList<>();
    for (Predicate read : dice.several(1, 2, () -> dice.pick(group))) {
      OracleTerm counter =
          body.isEmpty() || dice.percent(70) ? step : OracleOperator.SUBTRACT.of(step, new Num(1));
      body.add(new Plain(Sign.POSITIVE, prepend(counter, literals.pattern(read, scope))));
    }
    body.add(new Compare(Sign.POSITIVE, step, Relation.LESS, new Num(dice.between(2, 3))));
    body.addAll(dice.several(0, 1, () -> literals.any(scope)));
    OracleTerm atom = head(head, sort -> terms.expression(sort, scope));
    return rule(prepend(OracleOperator.ADD.of(step, new Num(1)), atom), body);
  }

  private Rule boundedRule(Predicate head, List<Predicate> group) {
    BoundVariables scope = new BoundVariables();
    List<OracleLiteral> body =
        dice.several(
            1, 2, () -> new Plain(Sign.POSITIVE, literals.pattern(dice.pick(group), scope)));
    body.addAll(dice.several(0, 1, () -> literals.match(scope)));
    body.addAll(dice.several(0, 1, () -> literals.any(scope)));
    return rule(head.atom(sort -> bounded(sort, scope, body)), body);
  }

  /** An argument with finitely many values, however often its rule is applied. */
  private OracleTerm bounded(Sort sort, BoundVariables scope, List<OracleLiteral> body) {
    if (sort == Sort.INTEGER && dice.percent(25)) {
      return OracleOperator.REMAINDER.of(terms.computed(sort, scope), new Num(largest + 1L));
    }
    if (sort == Sort.INTEGER && dice.percent(30)) {
      OracleTerm result = named(sort, terms.computed(sort, scope), scope, body);
      body.add(new Plain(Sign.POSITIVE, Fun.of("e", result, Variable.ANONYMOUS)));
      return result;
    }
    List<OracleTerm> copies = scope.copies(sort);
    return copies.isEmpty() ? values.value(sort) : dice.pick(copies);
  }

  /** A new variable that the body equates with the term. */
  private static OracleTerm named(
      Sort sort, OracleTerm term, BoundVariables scope, List<OracleLiteral> body) {
    OracleTerm variable = scope.declare(sort, false);
    body.add(new Compare(Sign.POSITIVE, variable, Relation.EQUAL, term));
    return variable;
  }

  private List<OracleLiteral> body(BoundVariables scope) {
    List<OracleLiteral> body =
        dice.several(dice.percent(90) ? 1 : 0, 2, () -> literals.match(scope));
    body.addAll(dice.several(dice.percent(70) ? 1 : 0, 2, () -> literals.any(scope)));
    return body;
  }

  private OracleTerm head(Predicate predicate, Function<Sort, OracleTerm> argument) {
    return predicate.columns().isEmpty() || dice.percent(93)
        ? predicate.atom(argument)
        : new Pool(dice.several(2, 3, () -> predicate.atom(argument)));
  }

  private void add(List<Predicate> defined, List<Rule> rules) {
    strata.add(rules);
    complete.addAll(defined);
  }

  private static Rule rule(OracleTerm head, List<OracleLiteral> body) {
    return new Rule(Optional.of(head), body);
  }

  /** The name changes with the arity, so that it cannot clash with that of other facts. */
  private static Predicate withCounter(Predicate predicate) {
    List<Sort> columns = new ArrayList<>(predicate.columns());
    columns.add(0, Sort.INTEGER);
    return new Predicate(false, "c" + predicate.name(), columns);
  }

  private static OracleTerm prepend(OracleTerm counter, OracleTerm atom) {
    if (!(atom instanceof Fun fun)) {
      return new Pool(atom.parts().stream().map(it -> prepend(counter, it)).toList());
    }
    List<OracleTerm> arguments = new ArrayList<>(fun.parts());
    arguments.add(0, counter);
    return new Fun(false, "c" + fun.name(), arguments);
  }
}
