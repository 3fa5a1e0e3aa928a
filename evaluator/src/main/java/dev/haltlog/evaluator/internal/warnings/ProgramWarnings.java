package dev.haltlog.evaluator.internal.warnings;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.normalise.UndefinedPredicates;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.typing.GivenValues;
import dev.haltlog.evaluator.internal.typing.ValueFlow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that looks wrong in a program and its data before it runs. */
public final class ProgramWarnings {
  /** Past this many, the warnings about rules have one cause, and more would hide it. */
  private static final int MAX_RULE_WARNINGS = 20;

  private ProgramWarnings() {}

  public static List<Diagnostic> of(CoreProgram program, Input input) {
    List<Diagnostic> warnings = input.allNotes().toJavaList();
    UndefinedPredicates.in(program, input.predicates()).forEach(warnings::add);

    ValueFlow flow = GivenValues.flow(program, input);
    // A rule gets one warning of each sort: the first. Rules with pools share a span.
    Map<Span, Diagnostic> mismatches = LowerCaseVariables.in(program, input, flow);
    Map<Span, Diagnostic> quotients = new LinkedHashMap<>();
    for (ValueFlow.ValueUse use : flow.uses()) {
      boolean isQuotient = use.role() == ValueFlow.Role.QUOTIENT;
      (isQuotient ? quotients : mismatches)
          .computeIfAbsent(use.clause().span(), unused -> KindWarnings.of(use));
    }
    List<Diagnostic> ofRules = new ArrayList<>(mismatches.values());
    ofRules.addAll(quotients.values());
    ofRules.addAll(KindWarnings.ofFacts(program, flow));

    warnings.addAll(ofRules.subList(0, Math.min(ofRules.size(), MAX_RULE_WARNINGS)));
    if (ofRules.size() > MAX_RULE_WARNINGS) {
      warnings.add(
          Diagnostic.of(
              Severity.WARNING,
              (ofRules.size() - MAX_RULE_WARNINGS) + " more rules have such warnings",
              ""));
    }
    return List.copyOf(warnings);
  }
}
