package dev.haltlog.evaluator.internal.join;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.normalise.Normaliser;
import dev.haltlog.analysis.internal.language.parse.ProgramReader;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.evaluator.LongRule;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Planner;
import dev.haltlog.evaluator.internal.plan.Statistics;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Measures the methods in the class files that the compiler makes. */
class CompilerTest {
  /** HotSpot's HugeMethodLimit. */
  private static final int MAX_BYTES_THAT_ARE_OPTIMISED = 8000;

  private static final Statistics UNIFORM =
      new Statistics() {
        @Override
        public double size(Signature predicate) {
          return 100;
        }

        @Override
        public double matches(ArgumentPosition argument, ArgumentPosition valueFrom) {
          return 2;
        }

        @Override
        public double fanout(Signature predicate, java.util.List<Integer> columns) {
          return 2;
        }
      };

  @ParameterizedTest
  @EnumSource
  void everyMethodOfALongRuleIsSmallEnoughToBeOptimised(LongRule rule) {
    assertThat(classFiles(rule.text()).flatMap(CompilerTest::methodSizes).asJava())
        .isNotEmpty()
        .allSatisfy(size -> assertThat(size).isBetween(1, MAX_BYTES_THAT_ARE_OPTIMISED));
  }

  @Test
  void anOrdinaryRuleIsOneClassAndALongOneIsSeveral() {
    assertThat(classFiles("p(f(X,W),N+1) :- a(X,Y,N), b(Y,Z), c(Z,[W|_]), not d(W), N < 9.").size())
        .isEqualTo(1);
    assertThat(classFiles(LongRule.COMPARISONS.text()).size()).isGreaterThan(1);
  }

  private static List<byte[]> classFiles(String rules) {
    DiagnosticCollector errors = new DiagnosticCollector();
    ProgramReader reader = new ProgramReader(errors);
    reader.read(new SourceText("p", rules, null));
    CompiledClassCache classCache = new CompiledClassCache();
    for (Clause rule : Normaliser.normalise(reader.statements(), List.empty(), errors).clauses()) {
      Plan plan = Planner.plan(rule.body(), rule.head().terms(), goal -> Step.Window.ALL, UNIFORM);
      Database database = new Database();
      Relation target = database.relation(new Signature("head", rule.head().terms().size()));
      var unused =
          JoinCompiler.compile(
              plan, database, null, target, classCache, RunSettings.DEFAULT.methodBytes());
    }
    return List.ofAll(classCache.classFiles());
  }

  /** Copies each method, and reads the offset of its end. */
  private static java.util.List<Integer> methodSizes(byte[] classFile) {
    java.util.List<Integer> sizes = new ArrayList<>();
    ClassVisitor copier =
        new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return new MethodVisitor(
                api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
              @Override
              public void visitMaxs(int stack, int locals) {
                Label end = new Label();
                visitLabel(end);
                sizes.add(end.getOffset());
              }
            };
          }
        };
    new ClassReader(classFile).accept(copier, 0);
    return sizes;
  }
}
