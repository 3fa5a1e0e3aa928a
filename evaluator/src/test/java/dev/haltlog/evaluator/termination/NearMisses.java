package dev.haltlog.evaluator.termination;

import dev.haltlog.analysis.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes random programs, most of them a few small edits away from one that is proved. */
final class NearMisses {
  private static final Pattern VARIABLE = Pattern.compile("\\b[A-Z]\\w*");
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d+(?:\\.\\d+)?");
  private static final Pattern COMPARISON = Pattern.compile(" (?:<=|>=|!=|<|>|=) ");
  private static final Pattern OPERATOR = Pattern.compile("(?<=[\\w)])[-+*/\\\\](?=[\\w(])");
  private static final Pattern LAST_LITERALS =
      Pattern.compile(", [^ ]+(?: [<>=!]+ [^ ]+)?(?=, |\\.(?: |$))");
  private static final Pattern PAIR = Pattern.compile("(?<=[(,])(\\w+),(\\w+)(?=[,)])");
  private static final Pattern WRAPPED = Pattern.compile("\\b[sf]\\((\\w+)\\)|\\[\\w+\\|(\\w+)\\]");

  private final Random random;

  NearMisses(long seed) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  String program(List<LabelledProgram> seeds) {
    boolean fresh = random.nextInt(4) == 0;
    String program = fresh ? fresh() : seeds.get(random.nextInt(seeds.size())).program();
    for (int edits = fresh ? 0 : 1 + random.nextInt(3); edits > 0; ) {
      String edited = edit(program);
      edits -= edited.equals(program) && random.nextInt(10) > 0 ? 0 : 1;
      program = edited;
    }
    return program;
  }

  /** Facts over few values, so that they join, and form cycles. */
  String facts(List<Signature> predicates) {
    int flavour = random.nextInt(4);
    StringBuilder facts = new StringBuilder();
    for (Signature predicate : predicates) {
      for (int count = 1 + random.nextInt(4); count > 0; count--) {
        facts
            .append(atom(predicate.name(), predicate.arity(), () -> value(flavour, 3)))
            .append(". ");
      }
    }
    return facts.toString();
  }

  private String value(int flavour, int depth) {
    return switch (flavour == 3 ? random.nextInt(3) : flavour) {
      case 0 -> pick("0", "1", "2", "3");
      case 1 -> pick("-2", "-1", "0", "0.5", "1", "2.5", "7");
      default ->
          depth == 0 || random.nextInt(3) == 0
              ? pick("a", "b", "z", "[]")
              : pick("s(%s)", "f(%s)", "[%s|%s]", "[a|%s]", "g(%s,%s)")
                  .formatted(value(2, depth - 1), value(2, depth - 1));
    };
  }

  private String edit(String program) {
    return switch (random.nextInt(8)) {
      case 0 ->
          replace(program, COMPARISON, it -> " " + pick("<", "<=", ">", ">=", "!=", "=") + " ");
      case 1 -> replace(program, PAIR, it -> it.group(2) + "," + it.group(1));
      case 2 ->
          replace(
              program,
              LAST_LITERALS,
              it -> random.nextInt(5) > 0 ? "" : ", not " + it.group().substring(2));
      case 3 -> replace(program, NUMBER, it -> pick("0", "1", "2", "3", "(-1)", "0.5"));
      case 4 -> replace(program, OPERATOR, it -> pick("+", "-", "*", "/", "\\"));
      case 5 ->
          replace(
              program,
              VARIABLE,
              it ->
                  pick("s(%s)", "f(%s)", "[a|%s]", "(%s+1)", "(%s-1)", "(-%s)")
                      .formatted(it.group()));
      case 6 -> replace(program, WRAPPED, it -> it.group(1) != null ? it.group(1) : it.group(2));
      default -> replace(program, VARIABLE, it -> neighbour(program, it.start()));
    };
  }

  /** Another variable of the same rule. */
  private String neighbour(String program, int at) {
    int end = program.indexOf(". ", at);
    String rule =
        program.substring(
            Math.max(0, program.lastIndexOf(". ", at)), end < 0 ? program.length() : end);
    return pick(VARIABLE.matcher(rule).results().map(MatchResult::group).toArray(String[]::new));
  }

  private String replace(String program, Pattern pattern, Function<MatchResult, String> change) {
    List<MatchResult> matches = pattern.matcher(program).results().toList();
    if (matches.isEmpty()) {
      return program;
    }
    MatchResult match = matches.get(random.nextInt(matches.size()));
    return program.substring(0, match.start())
        + change.apply(match)
        + program.substring(match.end());
  }

  /** A few rules over two predicates whose first argument tends to be a number. */
  private String fresh() {
    StringBuilder program =
        new StringBuilder(
            pick(
                "p(X,Y) :- in(X,Y). ",
                "p(0,z). ",
                "p(3,s(s(z))). e(1,2). e(2,3). ",
                "p(0,z). { e(1,2); e(2,3); e(3,0) }. "));
    for (int rules = 1 + random.nextInt(3); rules > 0; rules--) {
      List<String> body =
          new ArrayList<>(
              List.of(
                  pick("p", "p", "q")
                      + "("
                      + pick("X", "X", "X+1", "s(X)")
                      + ","
                      + pick("Y", "Y", "s(Y)", "g(Y,_)")
                      + ")"));
      boolean third = random.nextBoolean();
      if (third) {
        body.add(
            pick(
                "e(X,Z)",
                "e(Z,X)",
                "e(Z,_)",
                "p(Z,_)",
                "q(X,Z)",
                "p(Z,Y)",
                "Z = 0..X",
                "Z = #count{ W : e(W,X) }",
                "X = #count{ W : e(W,_) }, Z = X",
                "Z = #sum{ W : e(W,_) }, Z = X+1"));
      }
      Supplier<String> variable =
          () -> third ? pick("X", "X", "Z", "Z", "Y") : pick("X", "X", "X", "Y");
      Supplier<String> number =
          () ->
              pick(
                      "%s",
                      "%s+1", "%s-1", "%s+%s", "%s-%s", "%s/2", "2*%s", "%s\\3", "|%s|", "%s*%s",
                      "%s+0.5")
                  .formatted(variable.get(), variable.get());
      for (int guards = random.nextInt(3); guards > 0; guards--) {
        body.add(
            pick(variable.get(), number.get())
                + " "
                + pick("<", "<", "<=", ">", ">", ">=", "!=")
                + " "
                + pick("0", "1", "5", variable.get()));
      }
      String second =
          pick(
              "Y",
              "Y",
              "s(Y)",
              "s(Y)",
              "g(Y,Y)",
              "z",
              "g(Y," + variable.get() + ")",
              variable.get());
      program.append(
          pick("p", "p", "q")
              + "("
              + number.get()
              + ","
              + second
              + ") :- "
              + String.join(", ", body)
              + ". ");
    }
    return program.toString().strip();
  }

  private static String atom(String name, int arity, Supplier<String> values) {
    return Stream.generate(values).limit(arity).collect(Collectors.joining(",", name + "(", ")"));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
