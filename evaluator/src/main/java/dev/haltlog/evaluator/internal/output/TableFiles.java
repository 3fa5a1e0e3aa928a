package dev.haltlog.evaluator.internal.output;

import dev.haltlog.evaluator.internal.model.TableSnapshot;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Writes a file for each table. None is in place before all are complete. */
final class TableFiles {
  private final Map<Path, Path> drafts = new ConcurrentHashMap<>();

  private TableFiles() {}

  static void write(Map<Path, TableSnapshot> tables, Path directory, OutputFormat format)
      throws IOException {
    Files.createDirectories(directory);
    TableFiles files = new TableFiles();
    Thread onExit = new Thread(files::discard);
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      for (Map.Entry<Path, TableSnapshot> table : tables.entrySet()) {
        files.draft(table.getValue(), table.getKey(), format);
      }
      files.publish();
    } finally {
      files.discard();
      forget(onExit);
    }
  }

  private void draft(TableSnapshot table, Path file, OutputFormat format) throws IOException {
    if (Files.isDirectory(file)) {
      throw new java.nio.file.FileSystemException(file.toString(), null, "it is a directory");
    }
    // With a point in front, it is never read as data.
    Path draft = file.resolveSibling("." + java.util.UUID.randomUUID() + ".tmp");
    drafts.put(draft, file);
    try (java.io.FileOutputStream bytes =
            new java.io.FileOutputStream(Files.createFile(draft).toFile());
        Writer out =
            new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), 1 << 16)) {
      new TableWriter(table, out).write(format);
      out.flush();
      bytes.getFD().sync();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (Files.exists(file)
        && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
    }
  }

  /** The lock keeps an exit from coming between two files. */
  private synchronized void publish() throws IOException {
    for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
      Files.move(draft.getKey(), draft.getValue(), java.nio.file.StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private synchronized void discard() {
    drafts.keySet().forEach(draft -> draft.toFile().delete());
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // Then the hook has run or is about to, which does no harm.
    }
  }
}
