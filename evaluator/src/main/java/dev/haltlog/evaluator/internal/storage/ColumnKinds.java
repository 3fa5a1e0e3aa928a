package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.TermStore;

/** What some values hold that matters to arithmetic: large numbers, decimals, or no numbers. */
public final class ColumnKinds {
  /** A decimal with more places counts as infinite, since a product might have too many digits. */
  private static final int MAX_PLACES = 40;

  private record Definition(int column) {}

  /** The kinds of a relation's column, which include those of removed rows. */
  public static final class OfRelation implements AccessPath {
    private final ColumnKinds kinds = new ColumnKinds();
    private final Relation relation;
    private final int column;
    private final TermStore terms;
    private int covered;

    private OfRelation(Relation relation, int column, TermStore terms) {
      this.relation = relation;
      this.column = column;
      this.terms = terms;
    }

    public ColumnKinds kinds() {
      return kinds;
    }

    @Override
    public int backlog() {
      return relation.visibleEnd() - covered;
    }

    @Override
    public void update(LimitPoller poller) {
      for (int end = relation.visibleEnd(); covered < end; covered++) {
        poller.countWork();
        kinds.add(relation.rows().get(covered, column), terms);
      }
    }
  }

  private double magnitude;
  private boolean hasDecimals;
  private boolean hasOthers;

  public static OfRelation of(Relation relation, int column, TermStore terms) {
    return relation.accessPath(
        new Definition(column), OfRelation.class, () -> new OfRelation(relation, column, terms));
  }

  public void add(int value, TermStore terms) {
    long integer = terms.integer(value);
    if (integer != TermStore.NOT_INTEGER) {
      magnitude = Math.max(magnitude, Math.abs((double) integer));
      return;
    }
    Numeral number = terms.number(value);
    if (number == null) {
      hasOthers = true;
    } else {
      hasDecimals |= !number.isInteger();
      magnitude =
          number.value().scale() > MAX_PLACES
              ? Double.POSITIVE_INFINITY
              : Math.max(magnitude, Math.abs(number.value().doubleValue()));
    }
  }

  /** The greatest absolute value of a number, rounded to the nearest {@code double}. */
  public double magnitude() {
    return magnitude;
  }

  public boolean hasDecimals() {
    return hasDecimals;
  }

  /** Whether some value is no number. */
  public boolean hasOthers() {
    return hasOthers;
  }
}
