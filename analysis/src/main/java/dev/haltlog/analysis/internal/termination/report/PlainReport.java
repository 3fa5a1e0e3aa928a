package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.language.magic.Names;
import java.util.Optional;

/** A report on a rewritten program, without the tags of its names. */
public record PlainReport(Report inner) implements Report {
  @Override
  public Verdict verdict() {
    return inner.verdict();
  }

  @Override
  public Optional<Scope> scope() {
    return inner.scope();
  }

  @Override
  public String toText() {
    return Names.plain(inner.toText());
  }

  @Override
  public String toJson() {
    return Names.plain(inner.toJson());
  }

  @Override
  public String toDot() {
    return Names.plain(inner.toDot());
  }

  @Override
  public String toString() {
    return toText();
  }
}
