package dev.haltlog.evaluator.internal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ColumnTraits;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.data.HeaderNames;
import dev.haltlog.evaluator.internal.data.Interrupts;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON rows in two passes: the first finds their form and their keys, the second their cells.
 * A row is an object, whose keys name the columns, or an array of cells in order, or a lone value.
 */
final class JsonReader {
  private enum RowForm {
    OBJECT,
    ARRAY,
    VALUE
  }

  private final JsonRows source;
  private final ExpectedSchema expected;
  private final TermStore terms;
  private final Set<Integer> decimalColumns = new HashSet<>();

  /** The keys of all rows, in the order of their first appearance. */
  private final Set<String> keys = new LinkedHashSet<>();

  /** The keys of the first row whose value is an array of objects or of arrays. */
  private final List<String> tableKeys = new ArrayList<>();

  /** Those of them whose array is not empty. */
  private final List<String> filledTableKeys = new ArrayList<>();

  private @Nullable RowForm form;
  private int rowCount;
  private int cellCount;
  private boolean isTopLevel;

  private JsonReader(JsonRows source, ExpectedSchema expected, TermStore terms) throws IOException {
    this.terms = terms;
    this.source = source;
    this.expected = expected;
    source.forEach(this::survey);
  }

  /**
   * The file's cells, or null if it has no rows.
   *
   * @throws ProgramException at the first fault
   */
  static @Nullable CellTable read(DataFile file, ExpectedSchema expected, Reading reading)
      throws IOException {
    Consumer<Diagnostic> notes = reading.notes();
    JsonReader reader = new JsonReader(new JsonRows(file, null), expected, reading.terms());
    String member = reader.memberWithRows();
    if (member != null) {
      notes.accept(
          file.diagnostic(
              Severity.NOTE,
              1,
              Text.quote(member),
              "the rows are taken from the array " + Cells.quote(member),
              "to read the object around it as one row, name its keys in #table"));
      reader = new JsonReader(new JsonRows(file, member), expected, reading.terms());
    }
    reader.noteUnreadRows(notes);
    return reader.rowCount == 0 ? null : reader.read();
  }

  /** Many services wrap their rows in an object, as in {@code {"count": 2, "data": [...]}}. */
  private @Nullable String memberWithRows() {
    if (!isOneObject() || declaredTable() != null) {
      return null;
    }
    List<Integer> named = HeaderNames.places(tableKeys, expected.predicate());
    List<String> meant = filledTableKeys.isEmpty() ? tableKeys : filledTableKeys;
    if (named.isEmpty() && meant.size() > 1) {
      throw error(
          "this object holds several arrays of rows: " + String.join(", ", meant),
          "load it into a predicate that is named as one of them");
    }
    return named.isEmpty() ? meant.stream().findFirst().orElse(null) : tableKeys.get(named.get(0));
  }

  /** The object around the rows may have the declared keys too, such as an id of its own. */
  private void noteUnreadRows(Consumer<Diagnostic> notes) {
    if (isOneObject() && declaredTable() != null) {
      Set<String> read = columnsOfKeys().keySet();
      for (String key :
          filledTableKeys.stream().filter(it -> !read.contains(it)).limit(1).toList()) {
        notes.accept(
            source
                .file()
                .diagnostic(
                    Severity.NOTE,
                    1,
                    Text.quote(key),
                    "the outer object has the declared keys, so it is the one row, and the array "
                        + Cells.quote(key)
                        + " is not read",
                    "for the rows of that array, add to #table a key that only they have"));
      }
    }
  }

  private boolean isOneObject() {
    return rowCount == 1 && isTopLevel && !source.isJsonLines();
  }

  private void survey(JsonParser json) throws IOException {
    RowForm own =
        switch (json.currentToken()) {
          case START_OBJECT -> RowForm.OBJECT;
          case START_ARRAY -> RowForm.ARRAY;
          default -> RowForm.VALUE;
        };
    com.fasterxml.jackson.core.JsonLocation start = json.currentTokenLocation();
    if (form != null && form != own) {
      throw source.error(
          start,
          "this row is of another sort than the first",
          "make all rows objects, or all arrays");
    }
    int cells = 1;
    if (own == RowForm.OBJECT) {
      surveyKeys(json);
      isTopLevel = json.getParsingContext().inRoot();
    } else if (own == RowForm.ARRAY) {
      for (cells = 0; json.nextToken() != JsonToken.END_ARRAY; cells++) {
        json.skipChildren();
      }
    }
    if (form != null && cells != cellCount) {
      throw source.error(
          start,
          "this row has %d cells, but the table has %d".formatted(cells, cellCount),
          "write null for a missing cell");
    }
    form = own;
    cellCount = cells;
    Interrupts.pollAt(rowCount++);
  }

  private void surveyKeys(JsonParser json) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      keys.add(key);
      if (json.nextToken() != JsonToken.START_ARRAY || rowCount > 0) {
        json.skipChildren();
        continue;
      }
      boolean holdsRows = true;
      boolean isFilled = false;
      while (json.nextToken() != JsonToken.END_ARRAY) {
        isFilled = true;
        holdsRows &= json.currentToken().isStructStart();
        json.skipChildren();
      }
      if (holdsRows) {
        tableKeys.add(key);
      }
      if (holdsRows && isFilled) {
        filledTableKeys.add(key);
      }
    }
  }

  /** The widest declared table whose names are all among the keys. */
  private Statement.@Nullable Declaration declaredTable() {
    List<String> labels = List.copyOf(keys);
    return expected.widestFirst().stream()
        .filter(it -> HeaderNames.places(labels, it).stream().noneMatch(List::isEmpty))
        .findFirst()
        .orElse(null);
  }

  /** For each key that is read, its column. */
  private Map<String, Integer> columnsOfKeys() {
    List<String> labels = List.copyOf(keys);
    Map<String, Integer> columns = new LinkedHashMap<>();
    Statement.Declaration table = declaredTable();
    if (table != null) {
      List<List<Integer>> places = HeaderNames.places(labels, table);
      for (int column = 0; column < places.size(); column++) {
        if (places.get(column).size() > 1) {
          throw error(
              "the keys spell the declared name "
                  + table.columns().get(column).name()
                  + " in several ways",
              "keep to one");
        }
        columns.put(labels.get(places.get(column).get(0)), column);
      }
      return columns;
    }
    if (!expected.tables().isEmpty() && !HeaderNames.areDefault(labels)) {
      Statement.Declaration wanted = expected.tables().get(0);
      throw error(
          "no row has the key "
              + wanted
                  .columns()
                  .map(it -> it.name())
                  .filter(it -> HeaderNames.places(labels, it).isEmpty())
                  .mkString(", "),
          "spell the names of #table "
              + wanted.predicate()
              + " as the file does: "
              + String.join(", ", labels.subList(0, Math.min(labels.size(), 30))));
    }
    labels.forEach(label -> columns.put(label, columns.size()));
    return columns;
  }

  private CellTable read() throws IOException {
    Map<String, Integer> columns = form == RowForm.OBJECT ? columnsOfKeys() : Map.of();
    int width = form == RowForm.OBJECT ? columns.size() : cellCount;
    if (!expected.allows(width)) {
      throw error(
          "the rows have %d cells, but the program uses %s".formatted(width, expected.first()),
          form == RowForm.OBJECT
              ? "to pick keys by name, declare #table "
                  + expected.predicate()
                  + "(...) with some of them"
              : "a row that is an array has a cell for each argument");
    }
    Rows rows = new Rows(width);
    RowLines lines = new RowLines();
    int[] tuple = new int[width];
    source.forEach(
        json -> {
          Interrupts.pollAt(rows.size());
          lines.add(json.currentTokenLocation().getLineNr(), 1);
          readRow(json, columns, tuple);
          rows.add(tuple);
        });
    DataFile file = source.file();
    return new CellTable(
        file.path(),
        new Signature(expected.predicate(), width),
        expected.table(width),
        List.copyOf(columns.keySet()),
        CellTable.Syntax.JSON,
        terms,
        new CellGrid(rows, ColumnTraits.UNKNOWN),
        Set.copyOf(decimalColumns),
        (severity, row, cell, message, hint) ->
            file.diagnostic(severity, lines.of(row), cell, message, hint));
  }

  private void readRow(JsonParser json, Map<String, Integer> columns, int[] tuple)
      throws IOException {
    if (form == RowForm.VALUE) {
      tuple[0] = cell(json, 0);
    } else if (form == RowForm.ARRAY) {
      for (int column = 0; json.nextToken() != JsonToken.END_ARRAY; column++) {
        tuple[column] = cell(json, column);
      }
    } else {
      Arrays.fill(tuple, TermStore.NULL);
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        Integer column = columns.get(json.currentName());
        json.nextToken();
        if (column == null) {
          json.skipChildren();
        } else {
          tuple[column] = cell(json, column);
        }
      }
    }
  }

  private int cell(JsonParser json, int column) throws IOException {
    if (json.currentToken() != JsonToken.VALUE_NUMBER_FLOAT) {
      return value(json);
    }
    // As text, NaN is a mark for a missing number, and gets its note like the others.
    if (json.getText().equals("NaN")) {
      return terms.text("NaN");
    }
    decimalColumns.add(column);
    return value(json);
  }

  /** An array is a list, and an object a list of pairs of a key and a value. */
  private int value(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (!token.isStructStart()) {
      return scalar(json);
    }
    Deque<Integer> lastFirst = new ArrayDeque<>();
    int pair = terms.functors().of(Compound.TUPLE, 2);
    while (!json.nextToken().isStructEnd()) {
      if (token == JsonToken.START_ARRAY) {
        lastFirst.push(value(json));
      } else {
        int key = terms.text(json.currentName());
        json.nextToken();
        lastFirst.push(terms.compound(pair, new int[] {key, value(json)}));
      }
    }
    int cons = terms.functors().of(Compound.CONS, 2);
    int list = terms.symbol(Compound.NIL);
    for (int item : lastFirst) {
      list = terms.compound(cons, new int[] {item, list});
    }
    return list;
  }

  private int scalar(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.VALUE_NUMBER_INT
        && json.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return terms.of(json.getLongValue());
    }
    String text = json.getText();
    if (json.currentToken() == JsonToken.VALUE_STRING) {
      return terms.text(text);
    }
    if (json.currentToken().isBoolean()) {
      return terms.symbol(text);
    }
    if (json.currentToken() == JsonToken.VALUE_NULL || text.equals("NaN")) {
      return TermStore.NULL;
    }
    Numeral number = Cells.number(text, false);
    if (number == null) {
      throw source.error(
          json.currentTokenLocation(),
          Cells.quote(text) + " is no number of up to " + Numeral.MAX_DIGITS + " digits",
          "write null for a missing number");
    }
    return terms.of(number);
  }

  private ProgramException error(String message, String hint) {
    return new ProgramException(source.file().diagnostic(Severity.ERROR, 1, "", message, hint));
  }
}
