package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.RowOrder;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** Writes a ground program as clingo reads it. */
public final class GroundWriter {
  private final GroundProgram program;
  private final Database database;
  private final TermStore terms;
  private final Appendable out;
  private final ClingoTerms clingo;
  private final StringBuilder text = new StringBuilder();

  private GroundWriter(Grounder.Grounding grounding, Appendable out) {
    this.program = grounding.program();
    this.database = grounding.database();
    this.terms = database.terms();
    this.out = out;
    this.clingo = new ClingoTerms(database, text);
  }

  /**
   * Writes the rules, and the certain atoms of the shown predicates.
   *
   * @throws LimitReached before anything is written, if a weight is beyond clingo's 32 bits
   */
  public static void write(Grounder.Grounding grounding, List<Signature> shown, Appendable out)
      throws IOException {
    GroundProgram program = grounding.program();
    boolean fits =
        Stream.concat(
                    program.weightRules().stream().map(GroundProgram.WeightRule::terms),
                    program.levels().stream().map(GroundProgram.Weights::terms))
                .allMatch(it -> fits(GroundProgram.Weighted.total(it)))
            && program.levels().stream().allMatch(it -> fits(it.offset()));
    if (!fits) {
      throw new LimitReached(
          LimitReached.Kind.CAPACITY,
          "the weights of a sum or a cost add up to more than clingo's 32 bits",
          "use smaller weights, with fewer decimal places");
    }
    new GroundWriter(grounding, out).write(shown);
  }

  private static boolean fits(BigInteger number) {
    return number.bitLength() < Integer.SIZE;
  }

  private void write(List<Signature> shown) throws IOException {
    for (Signature predicate : shown) {
      facts(predicate);
    }
    for (GroundProgram.Rule rule : program.rules()) {
      rule(rule);
    }
    for (GroundProgram.WeightRule sum : program.weightRules()) {
      literal(sum.head());
      text.append(" :- #sum{");
      weights(sum.terms(), "");
      line("} >= " + sum.bound() + ".");
    }
    for (int index = 0; index < program.levels().size(); index++) {
      GroundProgram.Weights level = program.levels().get(index);
      String priority = "@" + (program.levels().size() - index);
      text.append("#minimize{")
          .append(level.offset())
          .append(priority)
          .append(level.terms().isEmpty() ? "" : "; ");
      weights(level.terms(), priority);
      line("}.");
    }
    line("#show.");
    for (Signature predicate : shown) {
      line(
          predicate.equals(CoreProgram.SHOWN_TERM)
              ? "#show X : " + clingo.name(predicate.name()) + "(X)."
              : "#show " + predicate + ".");
    }
  }

  private void facts(Signature predicate) throws IOException {
    Rows rows = database.relation(predicate).rows();
    for (int row : RowOrder.of(rows, terms)) {
      text.append(clingo.name(predicate.name()));
      for (int column = 0; column < rows.width(); column++) {
        text.append(column == 0 ? '(' : ',');
        clingo.write(rows.get(row, column));
      }
      line(rows.width() == 0 ? "." : ").");
    }
  }

  private void rule(GroundProgram.Rule rule) throws IOException {
    if (rule.heads().length == 1 && rule.heads()[0] == GroundProgram.TRUE) {
      return;
    }
    text.append(rule.isChoice() ? "{" : "");
    literals(rule.heads(), "; ");
    text.append(rule.isChoice() ? "}" : "");
    if (rule.body().length > 0 || rule.heads().length == 0) {
      text.append(rule.heads().length == 0 ? ":- " : " :- ")
          .append(rule.body().length == 0 ? "#true" : "");
      literals(rule.body(), ", ");
    }
    line(".");
  }

  private void weights(List<GroundProgram.Weighted> weighted, String priority) {
    for (int i = 0; i < weighted.size(); i++) {
      text.append(i == 0 ? "" : "; ")
          .append(weighted.get(i).weight())
          .append(priority)
          .append(',')
          .append(i)
          .append(": ");
      literal(weighted.get(i).literal());
    }
  }

  private void literals(int[] literals, String separator) {
    for (int i = 0; i < literals.length; i++) {
      text.append(i == 0 ? "" : separator);
      literal(literals[i]);
    }
  }

  private void literal(int literal) {
    text.append(literal < 0 ? "not " : "");
    int place = Math.abs(literal) - GroundProgram.FIRST_NAMED;
    if (place < program.named().size()) {
      clingo.write(program.named().get(place, 0));
    } else {
      text.append(clingo.reserved("aux"))
          .append('(')
          .append(place - program.named().size() + 1)
          .append(')');
    }
  }

  private void line(String ending) throws IOException {
    out.append(text.append(ending).append('\n'));
    text.setLength(0);
  }
}
