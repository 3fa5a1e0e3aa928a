package dev.haltlog.evaluator.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a JSON file: the items of its one array, or else its values one after another,
 * as in JSON Lines.
 *
 * @param member the member of the file's one object that holds the array, if the rows lie there
 */
record JsonRows(DataFile file, @Nullable String member) {
  /** Values are read by recursion, which this keeps within any thread's stack. */
  private static final int MAX_NESTING = 500;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // Python writes a missing number as NaN.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(Numeral.MAX_DIGITS)
                  .maxNestingDepth(MAX_NESTING)
                  .build())
          .build();

  /** Reads one row, from the parser's present token to the row's last. */
  interface Visitor {
    void visit(JsonParser row) throws IOException;
  }

  /**
   * Visits each row.
   *
   * @throws ProgramException where the text is no JSON
   */
  void forEach(Visitor visitor) throws IOException {
    try (JsonParser json = FACTORY.createParser(file.text())) {
      try {
        visitAll(json, visitor);
      } catch (JsonProcessingException e) {
        String reason =
            e.getOriginalMessage()
                .replaceFirst(", from `[^`]*`", "")
                .replaceFirst("(?s)(: enable | \\(start marker| \\(for \\w+ starting).*", "");
        throw error(
            e.getLocation() == null ? json.currentLocation() : e.getLocation(),
            "this is no JSON that can be read: " + reason,
            "a file holds one array of rows, or one row a line");
      }
    }
  }

  ProgramException error(JsonLocation place, String message, String hint) {
    return new ProgramException(
        file.diagnostic(
            Severity.ERROR,
            Math.max(1, place.getLineNr()),
            Math.max(1, place.getColumnNr()),
            message,
            hint));
  }

  private void visitAll(JsonParser json, Visitor visitor) throws IOException {
    JsonToken token = json.nextToken();
    if (member != null) {
      while (json.nextToken() == JsonToken.FIELD_NAME && !json.currentName().equals(member)) {
        json.nextToken();
        json.skipChildren();
      }
      json.nextToken();
      visitItems(json, visitor);
    } else if (token == JsonToken.START_ARRAY && !isJsonLines()) {
      visitItems(json, visitor);
      if (json.nextToken() != null) {
        throw error(
            json.currentTokenLocation(),
            "more follows the array of rows",
            "if each line is a row, name the file .jsonl");
      }
    } else {
      for (; token != null; token = json.nextToken()) {
        visitor.visit(json);
      }
    }
  }

  private static void visitItems(JsonParser json, Visitor visitor) throws IOException {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      visitor.visit(json);
    }
  }

  boolean isJsonLines() {
    return file.extension().equals("jsonl") || file.extension().equals("ndjson");
  }
}
