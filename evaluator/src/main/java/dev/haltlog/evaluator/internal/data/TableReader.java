package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.parse.Parser;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Numeral;
import dev.haltlog.analysis.internal.syntax.Source;
import dev.haltlog.analysis.internal.syntax.Statement;
import dev.haltlog.analysis.internal.syntax.Text;
import dev.haltlog.evaluator.internal.data.ColumnProfile.Sighting;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one data file in two passes: the first finds the header and the types, the second converts.
 */
final class TableReader {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

  private final DataText text;
  private final Layout layout;
  private final String predicate;
  private final Consumer<Diagnostic> notes;
  private final List<ColumnProfile> profiles = new ArrayList<>();
  private final TermStore terms = new TermStore();
  private @Nullable Line header;
  private @Nullable Line last;

  private TableReader(DataText text, Layout layout, String predicate, Consumer<Diagnostic> notes) {
    this.text = text;
    this.layout = layout;
    this.predicate = predicate;
    this.notes = notes;
    this.header = layout.header();
    layout.columns().forEach(unused -> profiles.add(new ColumnProfile(layout.hasDecimalComma())));
  }

  /**
   * The file's rows, or null if it has none and the program does not say its arity.
   *
   * @throws ProgramException at the first fault
   */
  static @Nullable Dataset read(DataText text, Expectation expected, Consumer<Diagnostic> notes) {
    Layout layout = Layout.of(text, expected);
    if (layout == null || (text.isFacts() && expected.arities().equals(List.of(0)))) {
      return expected.arities().isEmpty() ? null : withoutCells(expected, layout != null);
    }
    if (expected.arities().equals(List.of(0))) {
      return withoutCells(expected, holds(text, layout));
    }
    TableReader reader = new TableReader(text, layout, expected.predicate(), notes);
    reader.profile(expected);
    return reader.convert();
  }

  /** A predicate without arguments has the header {@code holds}, above true or false. */
  private static boolean holds(DataText text, Layout layout) {
    List<String> cells = new ArrayList<>();
    text.forEach(layout.separator(), line -> cells.addAll(line.cells()) && cells.size() < 3);
    String all = String.join(" ", cells).toLowerCase(Locale.ROOT);
    if (!all.matches("holds (true|false)")) {
      throw text.error(
          1,
          "the program uses this predicate without arguments",
          "write the header holds, and true or false below it");
    }
    return all.endsWith("true");
  }

  /** An empty relation, or the one tuple of a predicate without arguments. */
  private static Dataset withoutCells(Expectation expected, boolean holds) {
    Rows rows = new Rows(expected.arities().get(0));
    if (holds) {
      rows.add(new int[0]);
    }
    return new Dataset(
        new Signature(expected.predicate(), rows.width()), List.of(), new TermStore(), rows);
  }

  private void profile(Expectation expected) {
    List<Line> first = new ArrayList<>();
    text.forEach(
        layout.separator(),
        line -> {
          if (header != null && line.number() <= header.number()) {
            noteSkipped(line, header);
          } else if (header == null && first.isEmpty()) {
            checkArity(line, expected);
            first.add(line);
          } else {
            see(line);
          }
          return true;
        });
    for (Line line : first) {
      if (!text.isFacts() && isHeader(line)) {
        header = line;
      } else {
        see(line);
      }
    }
  }

  private void noteSkipped(Line line, Line names) {
    if (line.number() < names.number() && line.filled() == layout.width() && layout.width() > 1) {
      note(
          Severity.NOTE,
          line.number(),
          "",
          "this row is above the header, so it is skipped",
          "if it is data, move it below line " + names.number());
    }
  }

  private void checkArity(Line line, Expectation expected) {
    if (!expected.allows(layout.width())) {
      String wanted = predicate + "/" + expected.arities().get(0);
      throw text.error(
          line.number(),
          "this row has " + cells(layout.width()) + ", but the program uses " + wanted,
          expected.tables().isEmpty()
              ? "to pick columns by name, or to skip a title, declare "
                  + declaration(expected.arities().get(0))
              : "no row holds all the names of #table "
                  + wanted
                  + ": "
                  + expected.tables().get(0).columns().map(it -> it.name()).mkString(", "));
    }
  }

  private void see(Line line) {
    last = last == null || line.number() > last.number() ? line : last;
    if (!layout.fits(line)) {
      throw text.error(
          line.number(),
          "this row has " + cells(line.cells().size()) + ", but the table has " + layout.width(),
          text.isFacts()
              ? "cells are separated by single tabs"
              : "put quotes around a cell that holds the separator, and keep empty cells");
    }
    for (int column = 0; column < profiles.size(); column++) {
      profiles.get(column).see(line.number(), cell(line, column));
    }
  }

  /** Judges a first row that does not hold the declared names. */
  private boolean isHeader(Line line) {
    boolean allText =
        line.cells().stream()
            .allMatch(cell -> Cells.number(cell, layout.hasDecimalComma()) == null);
    boolean aboveNumbers =
        allText
            && IntStream.range(0, profiles.size())
                .anyMatch(
                    it ->
                        profiles.get(it).hasOnlyNumbers()
                            && isName(cell(line, it))
                            && mustBeNumeric(it));
    Statement.Declaration table = layout.table();
    if (table == null) {
      if (allText && !aboveNumbers) {
        note(
            Severity.NOTE,
            line.number(),
            "",
            "this first row is read as data",
            "if it is a header, say so with " + declaration(line));
      }
      return aboveNumbers;
    }
    List<String> missing =
        table.columns().map(it -> it.name()).toJavaList().stream()
            .filter(name -> line.cells().stream().noneMatch(cell -> Layout.isNamed(cell, name)))
            .toList();
    String lacks = "this row looks like a header, but lacks " + String.join(", ", missing);
    String hint = "spell the names of #table " + predicate + " as the file does";
    if (aboveNumbers) {
      throw text.error(line.number(), lacks, hint);
    }
    if (missing.size() < layout.width()) {
      note(Severity.WARNING, line.number(), "", lacks + ", so it is read as data", hint);
    }
    return false;
  }

  private static boolean isName(String cell) {
    return cell.codePoints().anyMatch(Character::isLetter);
  }

  private boolean mustBeNumeric(int column) {
    ColumnType type = declaredType(column);
    return type == null || type == ColumnType.INTEGER || type == ColumnType.DECIMAL;
  }

  private Dataset convert() {
    ColumnType[] types = new ColumnType[profiles.size()];
    Arrays.setAll(types, this::type);
    Rows rows = new Rows(types.length);
    int[] tuple = new int[types.length];
    int after = header == null ? 0 : header.number();
    text.forEach(
        layout.separator(),
        line -> {
          if (line.number() > after) {
            Arrays.setAll(tuple, column -> value(line, column, types[column]));
            rows.add(tuple);
          }
          return true;
        });
    if (last != null && TOTAL.matcher(last.cells().get(0)).matches() && !text.isFacts()) {
      note(
          Severity.WARNING,
          last.number(),
          "",
          "this last row looks like a total, but is read as data",
          "if it is one, remove it");
    }
    Line names = header;
    return new Dataset(
        new Signature(predicate, types.length),
        names == null
            ? List.of()
            : layout.columns().stream().map(it -> Cells.trim(names.cells().get(it))).toList(),
        terms,
        rows);
  }

  private ColumnType type(int column) {
    ColumnProfile profile = profiles.get(column);
    ColumnType declared = declaredType(column);
    Sighting ambiguous = profile.ambiguous();
    if (ambiguous != null && mustBeNumeric(column) && profile.isNumeric()) {
      throw fault(
          ambiguous.line(),
          ambiguous.cell(),
          "is ambiguous in a file with semicolons: the point may group thousands",
          "write numbers without grouping, with a comma as the decimal mark");
    }
    if (declared != null) {
      return declared;
    }
    Sighting spoiler = profile.spoiler();
    if (spoiler != null) {
      note(
          Severity.WARNING,
          spoiler.line(),
          spoiler.cell(),
          Text.quote(spoiler.cell()) + " is no plain number, so its whole column is read as text",
          "write numbers like -1234.5 and leave a missing one empty, or declare the column text in"
              + " #table");
    }
    return profile.isNumeric() ? ColumnType.DECIMAL : ColumnType.TEXT;
  }

  private int value(Line line, int column, ColumnType type) {
    String cell = cell(line, column);
    if (type == ColumnType.TEXT) {
      return terms.text(cell);
    }
    if (Cells.trim(cell).isEmpty()) {
      return TermStore.NULL;
    }
    if (type == ColumnType.SYMBOL) {
      if (!Compound.isIdentifier(cell)) {
        throw fault(
            line.number(),
            cell,
            "is no symbol",
            "a symbol starts in lower case, with letters, digits and _; or declare the column"
                + " text");
      }
      return terms.symbol(cell);
    }
    if (type == ColumnType.TERM) {
      return term(line, cell);
    }
    Numeral number = Cells.number(cell, layout.hasDecimalComma());
    if (number == null || (type == ColumnType.INTEGER && !number.isInteger())) {
      throw fault(
          line.number(),
          cell,
          "is no " + type,
          "write it like "
              + (type == ColumnType.INTEGER ? "-1234" : "-1234.5")
              + ", within 64 bits and with no leading zero; or declare another type");
    }
    return terms.of(number);
  }

  private int term(Line line, String cell) {
    try {
      return Trees.intern(terms, Parser.value(new Source("cell", cell, null)));
    } catch (ProgramException e) {
      Diagnostic cause = e.diagnostics().get(0);
      throw fault(line.number(), cell, "is no term: " + cause.message(), cause.hint());
    }
  }

  private String cell(Line line, int column) {
    return line.cells().get(layout.columns().get(column));
  }

  private @Nullable ColumnType declaredType(int column) {
    Statement.Declaration table = layout.table();
    return table == null ? null : table.columns().get(column).type();
  }

  private ProgramException fault(int line, String cell, String problem, String hint) {
    String shown = Text.quote(cell.length() > 40 ? cell.substring(0, 40) + "..." : cell);
    return new ProgramException(
        text.diagnostic(Severity.ERROR, line, cell, shown + " " + problem, hint));
  }

  private void note(Severity severity, int line, String cell, String message, String hint) {
    notes.accept(text.diagnostic(severity, line, cell, message, hint));
  }

  private String declaration(Line names) {
    return names.cells().stream()
        .limit(layout.width())
        .map(name -> name.matches("[A-Za-z]\\w*") && !name.equals("not") ? name : Text.quote(name))
        .collect(Collectors.joining(", ", "#table " + predicate + "(", ")."));
  }

  private String declaration(int arity) {
    return "#table " + predicate + "(...) with " + arity + " of the header's names";
  }

  private static String cells(int count) {
    return count + (count == 1 ? " cell" : " cells");
  }
}
