package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that run, but cannot do what their writer meant. */
class WarningsTest {
  private static final String FACTS =
      """
      name("ann"). digits("12"). num(7). price(7.00). sym(red). iso("2024-03-05").
      loose("05/03/2024"). short("5/3/24"). spaced("2024-03-05 10:00"). stamp("2024-03-05T09:00").
      father(al,bo). mother(cy,bo). age(al,50).
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          r(X) :- name(X), num(X). => the numbers in argument 1 of num/1 never equal the strings in argument 1 of name/1
          r(X) :- num(X), not digits(X). => never equal the strings in argument 1 of digits/1
          m(X) :- digits(X). r(X) :- m(X), X > 5. => compares the strings in argument 1 of digits/1 with the number 5
          t("2024-03-05T10:00:00"). r(T) :- t(T), T >= "2024-03-05T10:00:00Z". => only the first has a zone
          t("2024-03-05T10:00:00"). r :- t("2024-03-05T10:00:00.000"). => spelled differently
          t("2024-03-05T10:00:00+02:00"). r(T,U) :- t(T), t(U), T < U. => times with offsets
          t("9:05:00"). t("10:00:00"). r(T) :- t(T), T > "09:30:00". => each hour with two digits
          l(["1"]). r(X) :- l([X|_]), num(X). => never equal
          r :- digits(12). => or write "12"
          r(X) :- num(X), X != "7". => write a number without quotes
          r(X) :- num(X), X < "9". => write a number without quotes
          r :- num(""). => a missing number is #null
          r(X) :- name(X), X = ann. => the symbol ann never equals the strings
          r(X) :- name(X), sym(X). => put those symbols in quotes
          r(X) :- sym(X), X = "red". => write it without quotes
          r(H) :- name([H|_]). => declare that column term
          r(X) :- age(X,_), num(X). => check the order of the arguments
          r(X) :- num(X), X < limit. => give limit a value with #const
          r(S) :- S = #sum{ X : digits(X) }. => this sums the strings in argument 1 of digits/1
          #minimize{ X : digits(X) }. => this sums the strings
          r(X+1) :- digits(X). => this computes with the strings
          r :- digits(X), #count{ Y : num(Y) } < X. => any string is greater
          r(D) :- iso(D), D > 2025-11-15. => 2025-11-15 is arithmetic, not a date
          r(15/11/2025). => 15/11/2025 is arithmetic
          r(D) :- loose(D), D > "2024-01-01". => not ISO text
          r(D) :- iso(D), D > "1/1/2024". => not ISO text
          r(D) :- D = #max{ E : short(E) }. => not ISO text
          r(D) :- iso(D), loose(D). => spelled differently
          r(D) :- iso(D), stamp(D). => spelled differently
          r(A) :- spaced(A), stamp(B), A > B. => sorts before
          r(X/2) :- price(X). => X can be a decimal
          m(X*2) :- price(X). r(X/3) :- m(X). => @divide
          r(S/N) :- S = #sum{ X : price(X) }, num(N). => S can be a decimal
          r(X/2.0) :- num(X). => 2 is written as a decimal
          r(7.00/2.0). => drops the remainder
          #const a = 7.0. r(X) :- num(X), X > a/2*10. => drops the remainder
          #table cost(c: decimal). r(C/2) :- cost(C). => @divide
          parent(x,y) :- father(x,y). => x is a symbol, not a variable
          path(x,y) :- father(x,y). path(x,z) :- path(x,y), father(y,z). => x is a symbol
          r(X) :- father(X,y). => y is a symbol
          r(X,Z) :- father(X,m), father(m,Z). => m is a symbol
          mortal(someone) :- sym(someone). => someone is a symbol
          r(X) :- sym(X). child(kid,dad) :- father(dad,kid). => dad is a symbol
          old(person) :- age(person,years), years > 17. => as in Person
          """)
  void warnsWithTheFix(String rules, String words) {
    assertThat(Program.parse(FACTS + rules).warnings())
        .anySatisfy(it -> assertThat(it.toString()).startsWith("<text>:4:").contains(words));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "any(X) :- name(X). any(X) :- num(X). r(X) :- any(X), num(X). s(X) :- any(X), X > 3.",
        "r(X) :- name(X), X < \"b\", X != \"\".",
        "r(D) :- iso(D), stamp(T), D <= T, D > \"2024-01-01\".",
        "r(X/2) :- num(X). s(@divide(X,2,1)) :- price(X). t(@divide(X,1,0)/2) :- price(X).",
        "r(2025-11). s(2025 - 11 - 15). t(100-10-5). u(12/3/2).",
        "r(X) :- num(X), X != none, X < #sup, X != #null.",
        "r :- #count{ X : name(X) } > 0, #count{ X : num(X), X > 1 } > 0.",
        "r(X) :- sym(X), not father(X,blue), father(X,blue). happy(al) :- mother(al,_).",
        "m(f(X)) :- name(X). m(f(X)) :- num(X). r(Y) :- m(f(Y)), num(Y).",
        "m(-X) :- sym(X). r(X) :- m(X), sym(X).",
        "#defined later/1. r(X) :- later(X), name(X), X != \"a\". alarm(x) :- later(x).",
        "size(nil,0) :- sym(nil). size(X,1) :- sym(X). both(t,f) :- father(t,f). both(X,X) :-"
            + " sym(X).",
        "m(x) :- num(_). r(x) :- m(x).",
        "r(Y) :- name(X), (X,1) = (Y,Z), num(Z), name(Y)."
      })
  void staysSilent(String rules) {
    assertThat(Program.parse(FACTS + rules).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parent(X,Y) :- father(X,Y); mother(X,Y).",
        "r(X) :- num(X), X < 0; X > 0.",
        "r(X) :- sym(X), X = al; X = zed.",
        "up(X,Y) :- father(X,Y). up(X,Z) :- up(X,Y), father(Y,Z); up(X,Y), mother(Y,Z)."
      })
  void aSemicolonMeantAsOrIsFoundByTheRun(String rule) {
    assertThat(Program.parse(FACTS + rule).evaluate().warnings())
        .anySatisfy(
            it -> assertThat(it.toString()).startsWith("<text>:4:").contains("one rule for each"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r(X) :- num(X); X > 0.",
        "r(X) :- num(X). r(X) :- num(X); X > 0.",
        "#defined a/1. #defined b/1. r(X) :- a(X); b(X).",
        "r(X,Z) :- father(X,Y); mother(Y,Z); num(Z)."
      })
  void aSemicolonThatServesAsAndIsLeftAlone(String rule) {
    assertThat(Program.parse(FACTS + rule).evaluate().warnings())
        .noneSatisfy(it -> assertThat(it.message()).contains("';'"));
  }

  @Test
  void aQueryForAValueOfTheWrongKindSaysWhyItHasNoAnswer() {
    Query query = Program.parse(FACTS + "code(X) :- digits(X).").query("code(X)", "X");
    assertThat(query.with(12).evaluate().warnings())
        .singleElement()
        .asString()
        .contains("<query>:1:1", "or write \"12\"");
    assertThat(query.with("12").evaluate().warnings()).isEmpty();
    assertThat(query.with("13").evaluate().warnings()).isEmpty();
  }

  @Test
  void aDateWithALeadingZeroIsAnErrorWithTheFix() {
    assertThatThrownBy(() -> Program.parse("p(2025-01-05)."))
        .hasMessageContaining("\"2025-01-05\"");
  }

  @Test
  void valuesFromJavaCount() {
    Program program = Program.parse("r(X) :- a(X), b(X).").withFact("a", 1);
    assertThat(program.withFacts("b", List.of(List.of("1"))).warnings())
        .singleElement()
        .asString()
        .contains("never equal");
    assertThat(program.withFact("b", "1").withFact("b", 1).warnings()).isEmpty();
  }
}
