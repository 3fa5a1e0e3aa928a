package dev.haltlog.analysis.internal.termination.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Certificate.RuleMeasure;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.divergence.GrowingLoop;
import dev.haltlog.analysis.internal.termination.divergence.LoopSearch;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.lemmas.PremiseSearch;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import dev.haltlog.analysis.internal.termination.prover.Finding;
import dev.haltlog.analysis.internal.termination.published.CycleTest;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.Function;

/** The report that a script reads. Keys may be added, but none may change. */
final class JsonReport {
  /**
   * Writes fields into the open object. A visitor returns one, since it cannot throw IOException.
   */
  private interface Fields {
    void write() throws IOException;
  }

  private final JsonGenerator json;
  private final HelperPredicates helpers;
  private final FormulaText formulas;

  private JsonReport(JsonGenerator json, HelperPredicates helpers) {
    this.helpers = helpers;
    this.formulas = new FormulaText(helpers);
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
      new JsonReport(json, analysis.helpers()).analysis(analysis);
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
    if (analysis.verdict() == Verdict.DIVERGES) {
      witness(analysis.witness().get());
    } else if (analysis.scope().contains(Scope.THIS_INPUT)) {
      strings(
          "premises",
          analysis.findings().flatMap(Finding::premises).map(formulas::premise).distinct());
      json.writeObjectFieldStart("otherInputs");
      json.writeStringField(
          "verdict",
          (analysis.witness().isDefined() ? Verdict.DIVERGES : Verdict.UNKNOWN).toString());
      for (LoopSearch.Found found : analysis.witness()) {
        witness(found);
      }
      json.writeEndObject();
    }
    json.writeArrayFieldStart("components");
    for (Finding finding : analysis.findings()) {
      component(finding);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void witness(LoopSearch.Found found) throws IOException {
    GrowingLoop growingLoop = found.growingLoop();
    json.writeObjectFieldStart("witness");
    Tuple2<List<Atom>, List<Atom>> split =
        growingLoop.witness().facts().partition(it -> helpers.hasRole(it.signature(), Role.SEED));
    strings("facts", split._2().map(fact -> fact + "."));
    if (!split._1().isEmpty()) {
      strings("boundArguments", split._1().head().arguments());
    }
    json.writeBooleanField("thisInput", found.given());
    rules("loop", growingLoop.rules());
    strings("growing", growingLoop.growing().map(helpers::print));
    strings("atoms", growingLoop.atoms().map(atom -> Excerpts.term(helpers.labelled(atom))));
    json.writeEndObject();
  }

  private void component(Finding finding) throws IOException {
    Component component = finding.component();
    json.writeStartObject();
    strings("predicates", component.predicates().map(helpers::print));
    rules("rules", Excerpts.written(component.rules()));
    json.writeBooleanField("proved", finding.certificate().isDefined());
    json.writeStringField("technique", TechniqueNames.of(finding).getOrNull());
    for (Certificate certificate : finding.certificate()) {
      certificate(component, certificate);
    }
    if (finding.certificate().isEmpty()) {
      strings("unbounded", finding.unbounded().map(helpers::print));
    }
    for (PremiseSearch.DataCycle cycle : finding.dataCycle()) {
      strings("dataCycle", cycle.terms().map(Excerpts::term));
    }
    optional("publishedCycleTest", finding.cycleTest().map(CycleTest.Result::outcome));
    json.writeStringField("explanation", new Explanation(helpers).of(finding).mkString("\n"));
    json.writeEndObject();
  }

  private void certificate(Component component, Certificate certificate) throws IOException {
    certificate
        .accept(
            new Certificate.Visitor<Fields>() {
              @Override
              public Fields visit(Certificate.Ranks it) {
                return () -> byPredicate("ranks", component, it.ranks());
              }

              @Override
              public Fields visit(Certificate.Weights it) {
                return () -> byPredicate("weights", component, it.weights());
              }

              @Override
              public Fields visit(Certificate.RuleMeasures it) {
                return () -> ruleMeasures(component, it);
              }

              @Override
              public Fields visit(Certificate.Lemmas it) {
                return () -> {
                  strings("premises", it.assumptions().premises().map(formulas::premise));
                  strings("invariants", it.assumptions().invariants().map(formulas::invariant));
                  lemmas(component, it.lemmas());
                };
              }
            })
        .write();
  }

  private void ruleMeasures(Component component, Certificate.RuleMeasures it) throws IOException {
    json.writeArrayFieldStart("measures");
    for (PositiveRule rule : component.relevant()) {
      RuleMeasure measure = it.measures().get(rule.id()).get();
      json.writeStartObject();
      place(rule.span());
      json.writeStringField("head", Excerpts.clip(helpers.labelled(rule.head()).toString()));
      numbers("weights", measure.weights());
      json.writeNumberField("offset", measure.offset());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void lemmas(Component component, List<Lemma> lemmas) throws IOException {
    json.writeArrayFieldStart("lemmas");
    for (Lemma lemma : lemmas) {
      json.writeStartObject();
      json.writeStringField("technique", TechniqueNames.of(lemma));
      fieldsOf(component, lemma).write();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private Fields fieldsOf(Component component, Lemma lemma) {
    return lemma.accept(
        new Lemma.Visitor<Fields>() {
          @Override
          public Fields visit(Lemma.Depth it) {
            return () -> byName("ranks", it.ranks(), helpers::print);
          }

          @Override
          public Fields visit(Lemma.BoundedMeasure it) {
            return () -> measure(it.measure());
          }

          @Override
          public Fields visit(Lemma.Interval it) {
            return () -> strings("arguments", it.positions().map(helpers::print));
          }

          @Override
          public Fields visit(Lemma.Decrease it) {
            List<PositiveRule> falling =
                component
                    .rules()
                    .filter(rule -> it.steps().exists(step -> step.rule() == rule.id()));
            return () -> {
              measure(it.measure());
              rules("fallsOn", Excerpts.written(falling));
            };
          }

          @Override
          public Fields visit(Lemma.Ranking it) {
            return () -> lemmas(component, it.rounds().map(Lemma.Round::lemma));
          }

          @Override
          public Fields visit(Lemma.Keys it) {
            return () -> {
              strings("arguments", it.positions().map(helpers::print));
              lemmas(component, it.rounds().map(Lemma.Round::lemma));
            };
          }
        });
  }

  private void measure(Measure measure) throws IOException {
    json.writeStringField("norm", measure.norm().toString());
    byName("weights", measure.weights(), helpers::print);
    byName("offsets", measure.offsets(), helpers::print);
  }

  private <K> void byName(String key, Map<K, ? extends Number> values, Function<K, String> name)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Tuple2<K, ? extends Number> entry : values) {
      json.writeFieldName(name.apply(entry._1()));
      json.writeNumber(entry._2().toString());
    }
    json.writeEndObject();
  }

  private void rules(String key, List<Span> rules) throws IOException {
    json.writeArrayFieldStart(key);
    for (Span rule : rules) {
      json.writeStartObject();
      place(rule);
      json.writeStringField("text", Excerpts.rule(rule));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void place(Span span) throws IOException {
    json.writeStringField("file", span.source().name());
    json.writeNumberField("line", span.line());
  }

  private void byPredicate(
      String key, Component component, Map<ArgumentPosition, ? extends Number> values)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Signature predicate : component.predicates()) {
      numbers(helpers.print(predicate), ArgumentPosition.of(predicate).flatMap(values::get));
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
