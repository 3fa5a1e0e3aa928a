package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.data.ColumnProfile.CellKind;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.data.TypedFile;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Tells a {@link ValueFlow} the kinds of value that facts, datasets and declarations give. */
public final class GivenValues {
  /** Telling dates from other text is slow, so only so many strings of a column are looked at. */
  private static final int SAMPLE = 1000;

  /** An argument of a predicate, with the number of strings that its facts have had so far. */
  private static final class Argument {
    final ArgumentPosition position;
    final AbstractValues contents;
    final GivenTerms terms;
    int strings;

    Argument(ArgumentPosition position, ValueFlow flow) {
      this.position = position;
      this.contents = flow.at(position);
      this.terms = new GivenTerms(flow, position);
    }
  }

  private GivenValues() {}

  /** The flow of all that a program and its input hold, propagated. */
  public static ValueFlow flow(CoreProgram program, Input input) {
    ValueFlow flow = new ValueFlow(program);
    addFacts(program.facts(), flow);
    addFacts(input.facts(), flow);
    input.datasets().forEach(dataset -> addDataset(dataset, flow));
    addEmptyTables(program, flow);
    flow.propagate();
    return flow;
  }

  static void addFacts(Iterable<Atom> facts, ValueFlow flow) {
    Map<Signature, Argument[]> predicates = new HashMap<>();
    for (Atom fact : facts) {
      Argument[] arguments =
          predicates.computeIfAbsent(
              fact.signature(),
              it ->
                  ArgumentPosition.of(it)
                      .map(at -> new Argument(at, flow))
                      .toJavaArray(Argument[]::new));
      int index = 0;
      for (Term term : fact.arguments()) {
        Argument argument = arguments[index++];
        ValueKind kind =
            term instanceof Text text && argument.strings++ > SAMPLE
                ? (Cells.numberText(text.value(), false) == null ? null : ValueKind.DIGITS)
                : ValueKind.of(term);
        if (kind != null && !argument.contents.has(kind)) {
          flow.give(argument.position, kind);
        }
        argument.terms.add(term);
      }
    }
  }

  /** A declared column of an input predicate that holds nothing yet will hold what is declared. */
  static void addEmptyTables(CoreProgram program, ValueFlow flow) {
    io.vavr.collection.List<Statement.Declaration> tables =
        program.directives(Statement.Declaration.class);
    if (tables.isEmpty()) {
      return;
    }
    Set<Signature> derived = new HashSet<>();
    program
        .clauses()
        .forEach(
            clause -> clause.head().candidates().forEach(it -> derived.add(it.atom().signature())));
    for (Statement.Declaration table : tables.filter(it -> !derived.contains(it.signature()))) {
      for (ArgumentPosition argument : ArgumentPosition.of(table.signature())) {
        ColumnType type = table.columns().get(argument.index()).type();
        AbstractValues contents = flow.at(argument);
        boolean isEmpty = contents.kinds().isEmpty() && contents.columns().isEmpty();
        if (type != null && (isEmpty || type == ColumnType.DECIMAL)) {
          ValueKind.of(type).forEach(kind -> flow.give(argument, kind));
        }
      }
    }
  }

  private static void addDataset(Dataset dataset, ValueFlow flow) {
    Rows rows = dataset.rows();
    TypedFile file = dataset.file();
    for (ArgumentPosition argument : ArgumentPosition.of(dataset.predicate())) {
      int column = argument.index();
      Set<ValueKind> kinds = EnumSet.noneOf(ValueKind.class);
      for (int row = 0; row < rows.size(); row += 1 + rows.size() / SAMPLE) {
        ValueKind kind = ValueKind.of(dataset.terms(), rows.get(row, column));
        if (kind != null) {
          kinds.add(kind);
        }
      }
      if (file != null) {
        addRareKinds(file, column, kinds);
      }
      kinds.forEach(kind -> flow.give(argument, kind));
      if (kinds.contains(ValueKind.COMPOUND) || kinds.contains(ValueKind.UNKNOWN)) {
        new GivenTerms(flow, argument)
            .addSample(rows.size(), row -> rows.get(row, column), dataset.terms());
      }
    }
  }

  /** A file's profile knows of the cells that a sample can miss, and that 7.00 was a decimal. */
  private static void addRareKinds(TypedFile file, int column, Set<ValueKind> kinds) {
    ColumnProfile profile = file.profiles().get(column);
    ColumnType type = file.types().get(column).orElse(null);
    boolean isNumeric = type == ColumnType.INTEGER || type == ColumnType.DECIMAL;
    if (type == null
        ? profile.has(CellKind.STORED_NUMBER)
        : isNumeric && profile.has(CellKind.NUMBER)) {
      boolean isDecimal =
          type != ColumnType.INTEGER
              && ((type != null && profile.has(CellKind.DECIMAL))
                  || file.cells().decimalColumns().contains(column));
      kinds.add(isDecimal ? ValueKind.DECIMAL : ValueKind.INTEGER);
    }
    if (type == ColumnType.TERM
        || (type == null && profile.has(CellKind.TERM) && file.cells().rows().size() > SAMPLE)) {
      kinds.add(ValueKind.UNKNOWN);
    }
  }
}
