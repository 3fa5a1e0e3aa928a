package dev.haltlog.evaluator.internal.output;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.data.TableNames;
import dev.haltlog.evaluator.internal.model.ModelSnapshot;
import dev.haltlog.evaluator.internal.model.SourceFiles;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides the file of each shown table, and writes those that replace nothing that the run read.
 */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Writes the files, all or none. Returns warnings of the files that were left, and of columns
   * that will not read back.
   *
   * @throws FileSystemException if a file that was read would have to change
   */
  public static List<Diagnostic> write(ModelSnapshot model, Path directory, OutputFormat format)
      throws IOException {
    Map<Path, TableSnapshot> files = new LinkedHashMap<>();
    List<Diagnostic> warnings = new ArrayList<>();
    Map<Signature, String> names = TableNames.of(model.predicates());
    SourceFiles sources = model.schemas().sources();
    for (TableSnapshot table : model.shown()) {
      Path file = directory.resolve(names.get(table.predicate()) + "." + format.extension());
      if (!sources.contains(file)) {
        files.put(file, table);
      } else if (sources.isAllOf(table.predicate(), file)) {
        warnings.add(
            Diagnostic.of(
                Diagnostic.Severity.WARNING,
                file + " is left as it is, since this run has read it",
                "write to another directory, or list the predicates to write with #show"));
      } else {
        throw new FileSystemException(
            file.toString(),
            null,
            "this run has read that file, so nothing was written; choose another directory");
      }
    }
    AtomWriter.checkSizes(model.shown(), model.terms());
    TableFiles.write(files, directory, format);
    for (TableSnapshot table : files.values()) {
      warnings.addAll(
          ReadBack.warnings(table, model.schemas().isDeclared(table.predicate()), format));
    }
    return List.copyOf(warnings);
  }
}
