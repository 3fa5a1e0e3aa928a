package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Special;
import dev.haltlog.evaluator.oracle.OracleTerm.Text;
import java.math.BigDecimal;
import java.util.List;

/** Draws values from sets small enough for them to meet again. */
final class ValueGenerator {
  private static final List<Sort> SORTS =
      List.of(Sort.SYMBOL, Sort.STRING, Sort.PAIR, Sort.TREE, Sort.LIST, Sort.ANY, Sort.ANY);

  /** The last two are ordered one way by code point and the other way by UTF-16 unit. */
  private static final List<String> ODD_STRINGS =
      List.of("", "B", "1", "a b", "%\"\\\n", "é", "\uFB01", "\uD83D\uDE00");

  private static final List<String> DECIMALS = List.of("0.5", "1.5", "-0.5", "0.25", "1", "2", "0");
  private static final List<String> LARGE =
      List.of("1073741823", "1073741824", "-1073741825", "2147483647", "4294967296.5");
  private static final List<OracleTerm> ODDITIES =
      List.of(Special.INF, Special.SUP, Fun.of(Fun.TUPLE), Fun.of("f"), new Num(-2));

  private final Dice dice;
  private final LanguageSubset dialect;
  private final int largest;

  ValueGenerator(Dice dice, LanguageSubset dialect, int largest) {
    this.dice = dice;
    this.dialect = dialect;
    this.largest = largest;
  }

  Sort sort() {
    return dialect == LanguageSubset.DECIMALS && dice.percent(30)
        ? Sort.DECIMAL
        : sortWithoutFractions();
  }

  Sort sortWithoutFractions() {
    return dice.percent(55) ? Sort.INTEGER : dice.pick(SORTS);
  }

  OracleTerm value(Sort sort) {
    if (dialect == LanguageSubset.DECIMALS && dice.percent(sort == Sort.DECIMAL ? 12 : 3)) {
      return Special.NULL;
    }
    return switch (sort) {
      case INTEGER -> new Num(dice.between(dice.percent(15) ? -2 : 0, largest));
      case SYMBOL -> new Fun(dice.percent(20), dice.pick(List.of("a", "b", "c")), List.of());
      case STRING -> new Text(dice.pick(dice.percent(60) ? List.of("a", "b") : ODD_STRINGS));
      case PAIR -> compound(sort);
      case TREE -> dice.percent(45) ? Fun.of("a") : signed(compound(sort));
      case LIST -> dice.percent(40) ? Fun.of(Fun.NIL) : compound(sort);
      case ANY -> anything();
      case DECIMAL -> new Num(new BigDecimal(dice.pick(dice.percent(92) ? DECIMALS : LARGE)));
    };
  }

  private OracleTerm anything() {
    if (dice.percent(12)) {
      return dice.pick(ODDITIES);
    }
    return dice.percent(20) ? signed(compound(Sort.ANY)) : value(sortWithoutFractions());
  }

  private Fun compound(Sort sort) {
    return dice.pick(sort.shapes()).build(this::value);
  }

  private Fun signed(Fun fun) {
    return dice.percent(15) ? fun.negated() : fun;
  }
}
