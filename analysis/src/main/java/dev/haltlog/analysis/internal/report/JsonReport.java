package dev.haltlog.analysis.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.certificate.Certificate;
import dev.haltlog.analysis.internal.certificate.Certificate.RuleMeasure;
import dev.haltlog.analysis.internal.firing.Component;
import dev.haltlog.analysis.internal.prover.Analysis;
import dev.haltlog.analysis.internal.prover.Finding;
import dev.haltlog.analysis.internal.published.CycleTest;
import dev.haltlog.analysis.internal.standard.PositiveRule;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Span;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** The report that a script reads. Keys may be added, but none may change. */
final class JsonReport {
  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  static String of(Analysis analysis) {
    StringWriter text = new StringWriter();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      new JsonReport(json).analysis(analysis);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void analysis(Analysis analysis) throws IOException {
    json.writeStartObject();
    json.writeStringField("verdict", analysis.verdict().toString());
    optional("scope", analysis.scope());
    optional("criterion", analysis.criterion());
    json.writeArrayFieldStart("components");
    for (Finding finding : analysis.findings()) {
      component(finding);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void component(Finding finding) throws IOException {
    Component component = finding.component();
    json.writeStartObject();
    strings("predicates", component.predicates());
    rules("rules", component.rules());
    json.writeBooleanField("proved", finding.certificate().isDefined());
    json.writeStringField("technique", finding.technique().getOrNull());
    for (Certificate certificate : finding.certificate()) {
      certificate(component, certificate);
    }
    if (finding.certificate().isEmpty()) {
      strings("unbounded", finding.unbounded());
    }
    optional("publishedCycleTest", finding.cycleTest().map(CycleTest.Result::outcome));
    json.writeStringField("explanation", Explanation.of(finding).mkString("\n"));
    json.writeEndObject();
  }

  private void certificate(Component component, Certificate certificate) throws IOException {
    if (certificate instanceof Certificate.Ranks it) {
      byPredicate("ranks", component, it.ranks());
    } else if (certificate instanceof Certificate.Weights it) {
      byPredicate("weights", component, it.weights());
    } else if (certificate instanceof Certificate.RuleMeasures it) {
      json.writeArrayFieldStart("measures");
      for (PositiveRule rule : component.relevant()) {
        RuleMeasure measure = it.measures().get(rule.id()).get();
        json.writeStartObject();
        place(rule.span());
        json.writeStringField("head", Quotes.clip(rule.head().toString()));
        numbers("weights", measure.weights());
        json.writeNumberField("offset", measure.offset());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void rules(String key, List<PositiveRule> rules) throws IOException {
    json.writeArrayFieldStart(key);
    for (Span rule : Quotes.written(rules)) {
      json.writeStartObject();
      place(rule);
      json.writeStringField("text", Quotes.rule(rule));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void place(Span span) throws IOException {
    json.writeStringField("file", span.source().name());
    json.writeNumberField("line", span.line());
  }

  private void byPredicate(String key, Component component, Map<Position, ? extends Number> values)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Signature predicate : component.predicates()) {
      numbers(predicate.toString(), Position.of(predicate).flatMap(values::get));
    }
    json.writeEndObject();
  }

  private void numbers(String key, List<? extends Number> numbers) throws IOException {
    json.writeArrayFieldStart(key);
    for (Number number : numbers) {
      json.writeNumber(number.toString());
    }
    json.writeEndArray();
  }

  private void strings(String key, List<?> items) throws IOException {
    json.writeArrayFieldStart(key);
    for (Object item : items) {
      json.writeString(item.toString());
    }
    json.writeEndArray();
  }

  private void optional(String key, Option<?> value) throws IOException {
    if (value.isDefined()) {
      json.writeStringField(key, value.get().toString());
    }
  }
}
