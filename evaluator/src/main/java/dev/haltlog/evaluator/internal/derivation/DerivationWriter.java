package dev.haltlog.evaluator.internal.derivation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.haltlog.analysis.internal.termination.report.DotReport;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the steps that lie within some depth of the root, without recursion. */
public final class DerivationWriter {

  /** A deeper line shows its depth as a number, or a long chain would be mostly spaces. */
  private static final int MAX_INDENT = 60;

  /** A step at its least depth. Its premises are null where they are cut off. */
  private record Entry(ExplanationStep step, int depth, @Nullable List<Integer> premises) {}

  private final List<Entry> entries = new ArrayList<>();

  /** Takes the steps down to {@code maxDepth}, or all if that is 0. */
  public DerivationWriter(ExplanationStep root, int maxDepth) {
    if (maxDepth < 0) {
      throw new IllegalArgumentException("the depth must be 0, for all, or more");
    }
    Map<Object, Integer> numbers = new HashMap<>(Map.of(root.identity(), 0));
    entries.add(new Entry(root, 0, null));
    for (int number = 0; number < entries.size(); number++) {
      Entry entry = entries.get(number);
      List<ExplanationStep> premises = entry.step.premises().get().toJavaList();
      if (maxDepth == 0 || entry.depth < maxDepth || premises.isEmpty()) {
        for (ExplanationStep premise : premises) {
          if (numbers.putIfAbsent(premise.identity(), entries.size()) == null) {
            entries.add(new Entry(premise, entry.depth + 1, null));
          }
        }
        entries.set(
            number,
            new Entry(
                entry.step,
                entry.depth,
                premises.stream().map(it -> numbers.get(it.identity())).toList()));
      }
    }
  }

  /**
   * The steps as an indented tree. The premises of a shared step are written once, where it is
   * least deep, because that depth decided whether they are cut off.
   */
  public String text() {
    StringBuilder out = new StringBuilder();
    BitSet written = new BitSet();
    Deque<int[]> pending = new ArrayDeque<>(List.of(new int[] {0, 0}));
    while (!pending.isEmpty()) {
      int number = pending.element()[0];
      int depth = pending.pop()[1];
      Entry entry = entries.get(number);
      out.append("  ".repeat(Math.min(depth, MAX_INDENT)))
          .append(depth > MAX_INDENT ? "(" + depth + ") " : "");
      String note = note(entry);
      if (entry.premises != null && !entry.premises.isEmpty()) {
        if (written.get(number) || depth > entry.depth) {
          note = written.get(number) ? "shown above" : "shown below";
        } else {
          written.set(number);
          for (int i = entry.premises.size() - 1; i >= 0; i--) {
            pending.push(new int[] {entry.premises.get(i), depth + 1});
          }
        }
      }
      out.append(entry.step.text().get()).append(note.isEmpty() ? "" : "  % " + note).append('\n');
    }
    return out.toString();
  }

  public String json() {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = new JsonFactory().setRootValueSeparator("").createGenerator(out)) {
      json.writeRaw(
          "{\"holds\":"
              + (entries.get(0).step.kind() != ExplanationStep.Kind.MISSING)
              + ",\"steps\":[");
      for (int number = 0; number < entries.size(); number++) {
        json.writeRaw(number == 0 ? "\n" : ",\n");
        write(json, number, entries.get(number));
      }
      json.writeRaw("\n]}\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  public String dot() {
    StringBuilder out =
        new StringBuilder("digraph derivation {\n  node [shape=box, fontname=monospace];\n");
    for (int number = 0; number < entries.size(); number++) {
      Entry entry = entries.get(number);
      String label = (entry.step.text().get() + "\n" + note(entry)).strip();
      out.append("  s")
          .append(number)
          .append(" [label=")
          .append(DotReport.quote(label))
          .append("];\n");
      for (int premise : Objects.requireNonNullElse(entry.premises, List.<Integer>of())) {
        out.append("  s").append(number).append(" -> s").append(premise).append(";\n");
      }
    }
    return out.append("}\n").toString();
  }

  private static void write(JsonGenerator json, int number, Entry entry) throws IOException {
    ExplanationStep step = entry.step;
    json.writeStartObject();
    json.writeNumberField("id", number);
    json.writeStringField("kind", step.kind().name().toLowerCase(Locale.ROOT));
    json.writeStringField("text", step.text().get());
    if (step.location().isPresent()) {
      json.writeStringField("file", step.location().get().file());
      json.writeNumberField("line", step.location().get().line());
    }
    if (step.rule().isPresent()) {
      json.writeStringField("rule", step.rule().get());
    }
    if (step.origin().isPresent()) {
      json.writeStringField("origin", step.origin().get());
    }
    if (entry.premises == null) {
      json.writeBooleanField("cut", true);
    } else {
      json.writeFieldName("premises");
      json.writeArray(
          entry.premises.stream().mapToInt(it -> it).toArray(), 0, entry.premises.size());
    }
    json.writeEndObject();
  }

  private static String note(Entry entry) {
    String place = entry.step.location().map(it -> it.file() + ":" + it.line()).orElse("");
    String note =
        switch (entry.step.kind()) {
          case DERIVED -> "by " + place;
          case FACT -> entry.step.origin().map(it -> "fact from " + it).orElse("fact at " + place);
          case CONDITION -> "";
          case MISSING ->
              "does not hold"
                  + (entry.step.premises().get().isEmpty()
                      ? ": it is no fact, and no rule's head fits it"
                      : "");
          case RULE -> place;
          case FAILED -> "fails";
        };
    return note + (entry.premises == null ? "; cut here, --depth shows more" : "");
  }
}
