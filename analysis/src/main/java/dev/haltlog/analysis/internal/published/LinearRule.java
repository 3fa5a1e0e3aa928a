package dev.haltlog.analysis.internal.published;

import dev.haltlog.analysis.internal.firing.Component;
import dev.haltlog.analysis.internal.standard.PositiveRule;
import dev.haltlog.analysis.internal.syntax.Atom;
import io.vavr.collection.List;

/** One of the paper's <em>linear versions</em> of a rule: its head, and one atom of its rbody. */
record LinearRule(PositiveRule rule, Atom body) {
  static List<LinearRule> versions(Component component, PositiveRule rule) {
    return component.rbody(rule).distinct().map(atom -> new LinearRule(rule, atom));
  }
}
