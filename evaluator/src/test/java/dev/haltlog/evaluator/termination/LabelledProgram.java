package dev.haltlog.evaluator.termination;

import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A program, with the answer that it should get: a verdict, or the scope of its proof. */
record LabelledProgram(String answer, String program) {
  static List<LabelledProgram> all() throws IOException {
    List<LabelledProgram> all = new ArrayList<>();
    try (InputStream in = LabelledProgram.class.getResourceAsStream("verdicts.lp")) {
      String answer = "";
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (line.startsWith("%% ")) {
          answer = line.substring(3);
        } else if (!line.isBlank() && !line.startsWith("%")) {
          all.add(new LabelledProgram(answer, line));
        }
      }
    }
    return all;
  }

  static String answer(Report report) {
    return report.scope().map(Scope::toString).orElse(report.verdict().toString());
  }
}
