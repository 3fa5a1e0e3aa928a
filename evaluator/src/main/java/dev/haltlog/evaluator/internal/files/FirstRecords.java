package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.ProgramException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The first records of a file, which decide its separator and its header.
 *
 * @param lines all of them
 * @param rows those that cannot be comments; all of them if there are none such
 */
record FirstRecords(Records records, List<FileRecord> lines, List<FileRecord> rows) {
  private static final int ROWS = 100;

  static FirstRecords of(Records records) throws IOException {
    List<FileRecord> lines = new ArrayList<>();
    List<FileRecord> rows = new ArrayList<>();
    try {
      records.forEach(
          line -> {
            lines.add(line);
            if (!line.isMarked()) {
              rows.add(line);
            }
            return rows.size() < ROWS && lines.size() < ROWS * ROWS;
          });
    } catch (ProgramException wrongSeparatorOrBadQuotes) {
      // The rows before the fault still count. If this separator wins, reading reports the fault.
    }
    return new FirstRecords(records, lines, rows.isEmpty() ? lines : rows);
  }
}
