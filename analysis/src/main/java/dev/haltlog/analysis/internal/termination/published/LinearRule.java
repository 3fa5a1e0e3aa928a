package dev.haltlog.analysis.internal.termination.published;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;

/** One of the paper's <em>linear versions</em> of a rule: its head, and one atom of its rbody. */
record LinearRule(PositiveRule rule, Atom body) {
  static List<LinearRule> versions(Component component, PositiveRule rule) {
    return component.rbody(rule).distinct().map(atom -> new LinearRule(rule, atom));
  }
}
