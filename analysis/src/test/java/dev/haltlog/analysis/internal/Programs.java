package dev.haltlog.analysis.internal;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.normalise.Normaliser;
import dev.haltlog.analysis.internal.language.parse.ProgramReader;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.FiringGraph;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import dev.haltlog.analysis.internal.termination.prover.Prover;
import dev.haltlog.analysis.internal.termination.standard.StandardProgram;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Takes a program's text through the analysis, as far as a test needs. */
public final class Programs {
  public static final String BUBBLE_SORT =
      """
      bub(L,[],[]) :- input(L).
      bub([Y|T],[X|Cur],Sol) :- bub([X|[Y|T]],Cur,Sol), X <= Y.
      bub([X|T],[Y|Cur],Sol) :- bub([X|[Y|T]],Cur,Sol), Y < X.
      bub(Cur,[],[X|Sol]) :- bub([X|[]],Cur,Sol).
      """;
  public static final String TREE_VISIT =
      """
      visit(Tree,[],[]) :- input(Tree).
      visit(Left,[Root|Visited],[Right|ToVisit]) :- visit(tree(Root,Left,Right),Visited,ToVisit).
      visit(Next,Visited,ToVisit) :- visit(null,Visited,[Next|ToVisit]).
      """;
  public static final String APPEND =
      """
      reverse(L1,[]) :- input1(L1).
      reverse(L1,[X|L2]) :- reverse([X|L1],L2).
      append(L1,L2) :- reverse([],L1), input2(L2).
      append(L1,[X|L2]) :- append([X|L1],L2).
      """;
  public static final String MUTUAL =
      """
      s(f(X),Y) :- q(X,f(Y)), s(Z,f(Y)).
      q(f(U),V) :- s(U,f(V)).
      """;
  public static final String REPAID =
      """
      p(X,Y) :- q(f(X),Y).
      q(W,f(Z)) :- p(W,Z).
      """;
  public static final String DISAGREEING =
      """
      p(X,f(Y)) :- p(f(X),Y).
      p(f(f(f(f(X)))),Y) :- p(X,f(f(f(Y)))).
      """;

  private Programs() {}

  public static CoreProgram core(String text) {
    DiagnosticCollector errors = new DiagnosticCollector();
    ProgramReader reader = new ProgramReader(errors);
    reader.read(new SourceText("p.lp", text, null));
    CoreProgram program = Normaliser.normalise(reader.statements(), List.empty(), errors);
    errors.throwIfAny();
    return program;
  }

  public static LogicProgram logic(String text) {
    return new LogicProgram(core(text));
  }

  public static StandardProgram standard(String text) {
    return new StandardProgram(logic(text));
  }

  public static TerminationProblem problem(String text) {
    return new TerminationProblem(logic(text), java.util.Set.of());
  }

  public static FiringGraph graph(String text) {
    return new FiringGraph(standard(text).rules());
  }

  /** The first recursive component. */
  public static Component component(String text) {
    return graph(text).components().filter(Component::isRecursive).head();
  }

  public static Analysis analyse(String text) {
    return Prover.forAnyInput(problem(text), Option.none());
  }

  public static boolean isIn(Criterion criterion, String text) {
    return Prover.forAnyInput(problem(text), Option.some(criterion)).proof().isDefined();
  }

  public static java.util.List<String> strings(Iterable<?> items) {
    return List.ofAll(items).map(String::valueOf).toJavaList();
  }
}
