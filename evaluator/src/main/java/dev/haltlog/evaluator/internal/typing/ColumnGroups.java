package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.typing.ValueFlow.ValueUse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Follows the columns of data files through the rules. It groups those that should have one type,
 * and tells each column how the rules use its values.
 */
final class ColumnGroups {
  private final List<FileColumn> columns;
  private final ValueFlow flow;
  private final Set<List<TermShape>> joinedShapes = new HashSet<>();

  /** A union-find forest over the columns' numbers. */
  private final int[] parents;

  private final Map<FileColumn, int[]> numbers = new HashMap<>();

  private ColumnGroups(List<FileColumn> columns, ValueFlow flow) {
    this.flow = flow;
    this.columns = columns;
    this.parents = IntStream.range(0, columns.size()).toArray();
  }

  static Collection<List<FileColumn>> of(List<FileColumn> columns, CoreProgram program) {
    ValueFlow flow = new ValueFlow(program);
    ColumnGroups groups = new ColumnGroups(columns, flow);
    GivenValues.addFacts(program.facts(), flow);
    for (int number = 0; number < columns.size(); number++) {
      FileColumn column = columns.get(number);
      flow.at(column.argument()).columns().set(number);
      if (column.profile.has(ColumnProfile.CellKind.TERM)) {
        new GivenTerms(flow, column.argument())
            .addSample(
                column.cells.rows().size(),
                row -> column.cells.rows().get(row, column.index),
                column.cells.terms());
      }
    }
    GivenValues.addEmptyTables(program, flow);
    // The files of one predicate are one table.
    flow.allArguments().forEach(it -> groups.unite(it.columns()));
    flow.propagate();
    flow.uses().forEach(groups::see);
    flow.gatheringPlaces()
        .map(AbstractValues::columns)
        .filter(it -> it.cardinality() > 1)
        .distinct()
        .forEach(groups::uniteOverlapping);
    Map<Integer, List<FileColumn>> byRoot = new LinkedHashMap<>();
    for (int number = 0; number < columns.size(); number++) {
      byRoot
          .computeIfAbsent(groups.root(number), unused -> new ArrayList<>())
          .add(columns.get(number));
    }
    return byRoot.values();
  }

  private void see(ValueUse use) {
    AbstractValues left = use.left().contents();
    AbstractValues right = use.right().contents();
    Span span = use.span();
    switch (use.role()) {
      case JOIN, INEQUALITY -> {
        join(left, right, span);
        join(right, left, span);
        joinInside(left, right, span);
      }
      case ORDER -> {
        order(left, right, span);
        order(right, left, span);
      }
      case EXTREMUM -> order(left, left, span);
      case ARITHMETIC, QUOTIENT, SUM -> in(left.columns()).forEach(it -> it.computedAt = span);
    }
  }

  /**
   * Joins the arguments of compound terms from different origins. Those that rules build share one
   * shape, so their columns are left to {@link #uniteOverlapping}.
   */
  private void joinInside(AbstractValues left, AbstractValues right, Span span) {
    if (left.shapes().isEmpty() || right.shapes().isEmpty()) {
      return;
    }
    List<TermShape> leftShapes = flow.shapesIn(left);
    List<TermShape> rightShapes = flow.shapesIn(right);
    joinGivenWithBuilt(leftShapes, rightShapes, span);
    joinGivenWithBuilt(rightShapes, leftShapes, span);
  }

  /** Joins the shapes on one side that the input gives with those on the other that rules build. */
  private void joinGivenWithBuilt(List<TermShape> side, List<TermShape> otherSide, Span span) {
    for (TermShape one : side.stream().filter(it -> it.key.origin() != null).toList()) {
      for (TermShape other : otherSide) {
        if (other.key.origin() == null
            && one.key.fits(other.key)
            && joinedShapes.add(List.of(one, other))) {
          for (int index = 0; index < one.arguments.size(); index++) {
            join(other.arguments.get(index), one.arguments.get(index), span);
            joinInside(other.arguments.get(index), one.arguments.get(index), span);
          }
        }
      }
    }
  }

  private void join(AbstractValues own, AbstractValues other, Span span) {
    if (own.columns().isEmpty()) {
      return;
    }
    boolean joinsColumns = !other.columns().isEmpty();
    // Beside both numbers and strings of digits, no type is better than the column's own.
    boolean withNumbers = other.hasNumbers() && !other.has(ValueKind.DIGITS);
    boolean withDigits = other.has(ValueKind.DIGITS) && !other.hasNumbers();
    for (FileColumn column : in(own.columns())) {
      // A rule that tests for "NA" was written for a column of text.
      boolean withMarkers =
          other.has(ValueKind.MISSING_MARKER) && column.profile.has(ColumnProfile.CellKind.MISSING);
      column.isTestedForGapsAsText |= withMarkers || other.has(ValueKind.EMPTY);
      if (withNumbers) {
        column.joinedWithNumbersAt = span;
      }
      if (withDigits || withMarkers) {
        column.joinedWithDigitsAt = span;
      }
      if (joinsColumns && column.joinedAt == null) {
        column.joinedAt = span;
      }
    }
    if (joinsColumns) {
      BitSet both = (BitSet) own.columns().clone();
      both.or(other.columns());
      unite(both);
    }
    noteDateComparison(own, other);
  }

  private void order(AbstractValues own, AbstractValues other, Span span) {
    List<FileColumn> others = in(other.columns());
    boolean withNumbers =
        other.hasNumbers() || others.stream().anyMatch(FileColumn::isDeclaredNumeric);
    boolean withDigits =
        !others.isEmpty()
            && !other.hasStrings()
            && others.stream().allMatch(FileColumn::mayBeNumbersOrText);
    for (FileColumn column : in(own.columns())) {
      if (withNumbers) {
        column.computedAt = span;
      } else if (withDigits) {
        column.orderedAt = span;
      }
    }
    noteDateComparison(own, other);
  }

  private void noteDateComparison(AbstractValues own, AbstractValues other) {
    for (FileColumn dates : in(other.columns())) {
      if (dates.declared() == ColumnType.DATE || dates.declared() == ColumnType.TIMESTAMP) {
        in(own.columns()).forEach(it -> it.comparedDateType = dates.declared());
      }
    }
  }

  /**
   * Columns that merely flow into one place may be of different things, such as the attributes of a
   * triple. They are taken for the same where one is text and has a number that the other has too.
   */
  private void uniteOverlapping(BitSet together) {
    for (int text : together.stream().toArray()) {
      if (columns.get(text).isTextWithDigits() || columns.get(text).looksLikeIdentifiers()) {
        for (int other : together.stream().toArray()) {
          if (root(other) != root(text)
              && columns.get(other).mayBeNumbersOrText()
              && overlap(numbers(text), numbers(other))) {
            parents[root(other)] = root(text);
          }
        }
      }
    }
  }

  private static boolean overlap(int[] some, int[] sorted) {
    return Arrays.stream(some).anyMatch(it -> Arrays.binarySearch(sorted, it) >= 0);
  }

  private int[] numbers(int column) {
    return numbers.computeIfAbsent(columns.get(column), FileColumn::numbers);
  }

  private List<FileColumn> in(BitSet members) {
    return members.stream().mapToObj(columns::get).toList();
  }

  private void unite(BitSet members) {
    int first = members.nextSetBit(0);
    for (int other = first; other >= 0; other = members.nextSetBit(other + 1)) {
      parents[root(other)] = root(first);
    }
  }

  private int root(int column) {
    int root = column;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
