package dev.haltlog.evaluator.internal.output;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermMap;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.TermWriter;
import java.io.IOException;
import java.util.List;

/** Writes tables as facts. All that can fail is done before the first character is written. */
public final class AtomWriter {
  private static final int BUFFER = 1 << 16;

  private AtomWriter() {}

  public static void write(List<TableSnapshot> tables, TermStore terms, Appendable out)
      throws IOException {
    checkSizes(tables, terms);
    List<SortedRows> orders = tables.stream().map(SortedRows::new).toList();
    StringBuilder text = new StringBuilder();
    TermWriter writer = new TermWriter(terms, text);
    for (int index = 0; index < tables.size(); index++) {
      Signature predicate = tables.get(index).predicate();
      Rows rows = tables.get(index).rows();
      boolean bare = predicate.equals(CoreProgram.SHOWN_TERM);
      String opening = bare ? "" : predicate.name() + (rows.width() == 0 ? "" : "(");
      String closing = bare || rows.width() == 0 ? ".\n" : ").\n";
      for (SortedRows sorted = orders.get(index); sorted.next(); ) {
        text.append(opening);
        for (int column = 0; column < rows.width(); column++) {
          if (column > 0) {
            text.append(',');
          }
          writer.write(sorted.cell(column));
        }
        text.append(closing);
        if (text.length() > BUFFER) {
          out.append(text);
          text.setLength(0);
        }
      }
    }
    out.append(text);
  }

  /** Halts if a term is too large to print. */
  public static void checkSizes(List<TableSnapshot> tables, TermStore terms) {
    TermMap sizes = TermWriter.printedSizes(terms);
    tables.forEach(table -> checkSizes(table, sizes));
  }

  private static void checkSizes(TableSnapshot table, TermMap sizes) {
    Rows rows = table.rows();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.width(); column++) {
        if (sizes.get(rows.get(row, column), 1) > TermWriter.MAX_NODES) {
          throw TermWriter.tooLarge("a term in " + table.predicate());
        }
      }
    }
  }
}
