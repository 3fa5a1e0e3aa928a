package dev.haltlog.evaluator.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats that a data file can be in. A file's first bytes count for more than its name. */
enum FileType {
  /** CSV with any separator, or an edge list. */
  TEXT,
  /** Soufflé's format. */
  FACTS,
  /** A JSON array, or JSON Lines. */
  JSON,
  XLSX;

  /** A format that is known, and not read. Its first bytes are given one a character. */
  private record Foreign(String name, String firstBytes, List<String> extensions) {
    Foreign(String name, String firstBytes, String... extensions) {
      this(name, firstBytes, List.of(extensions));
    }
  }

  private static final String ZIP = "PK\3\4";

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign("a Parquet file", "PAR1\25", "parquet"),
          new Foreign("an Arrow file", "ARROW1\0", "arrow", "feather"),
          new Foreign("an Avro file", "Obj\1", "avro"),
          new Foreign("an ORC file", "", "orc"),
          new Foreign("an SQLite database", "SQLite format 3\0", "sqlite", "sqlite3", "db"),
          new Foreign("a DuckDB database", "", "duckdb"),
          new Foreign("an HDF5 file", "\211HDF", "h5", "hdf5"),
          new Foreign("an old (xls) or encrypted Excel workbook", "\320\317\21\340", "xls"),
          new Foreign("a binary Excel workbook (xlsb)", "", "xlsb"),
          new Foreign("an OpenDocument spreadsheet (ods)", "", "ods"),
          new Foreign("a Numbers spreadsheet", "", "numbers"),
          new Foreign("a Word document", "", "docx", "doc"),
          new Foreign("a PDF document", "%PDF-", "pdf"),
          new Foreign("a ZIP archive", ZIP, "zip"),
          new Foreign("a 7-Zip archive", "7z\274\257", "7z"),
          new Foreign("a tar archive", "", "tar", "tgz"),
          new Foreign("compressed by bzip2", "BZh91AY&SY", "bz2"),
          new Foreign("compressed by xz", "\3757zXZ", "xz"),
          new Foreign("compressed by Zstandard", "(\265/\375", "zst"),
          new Foreign("a Matrix Market file", "%%MatrixMarket", "mtx"),
          new Foreign("an XML document", "<?xml ", "xml", "graphml", "gexf", "rdf", "owl"),
          new Foreign("an HTML page", "<!DOCTYPE html", "html", "htm"),
          new Foreign("RDF in Turtle or N-Triples", "", "ttl", "nt", "nq", "n3"),
          new Foreign("a YAML document", "", "yaml", "yml"),
          new Foreign("a TOML document", "", "toml"),
          new Foreign("a graph in DOT or GML", "", "dot", "gv", "gml"));

  private static final Set<String> JSON_EXTENSIONS = Set.of("json", "jsonl", "ndjson");
  private static final Set<String> XLSX_EXTENSIONS = Set.of("xlsx", "xlsm");
  private static final Set<String> TEXT_EXTENSIONS = Set.of("txt", "edges", "edgelist");
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(?:\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:");

  static final String HINT =
      "save it as CSV; Haltlog also reads TSV, .facts, edge lists, JSON, JSON Lines and xlsx";

  /**
   * The file's format.
   *
   * @throws IOException if it is in none of these, with a message that names the one it is in
   */
  static FileType of(DataFile file) throws IOException {
    String start = file.start(256);
    String extension = file.extension();
    String named = foreignName(file.path());
    if (start.startsWith(ZIP) && named == null) {
      return XLSX;
    }
    for (Foreign format : FOREIGN) {
      if (named == null && !format.firstBytes.isEmpty() && start.startsWith(format.firstBytes)) {
        named = format.name;
      }
    }
    if (named != null) {
      throw new IOException("it is " + named);
    }
    if (extension.equals("facts")) {
      return FACTS;
    }
    return JSON_EXTENSIONS.contains(extension)
            || (!extension.equals("tsv") && JSON_START.matcher(start).lookingAt())
        ? JSON
        : TEXT;
  }

  /** Whether the name promises comma- or tab-separated values. */
  static boolean isCsv(Path file) {
    String extension = DataFile.extension(file);
    return extension.equals("csv") || extension.equals("tsv");
  }

  /** Whether the name is that of a file which holds a table and nothing else. */
  static boolean isAlwaysData(Path file) {
    return isCsv(file) || DataFile.extension(file).equals("facts");
  }

  /** Whether the name is that of a file which may hold a table, but as well notes or settings. */
  static boolean mayBeData(Path file) {
    String extension = DataFile.extension(file);
    return JSON_EXTENSIONS.contains(extension)
        || XLSX_EXTENSIONS.contains(extension)
        || TEXT_EXTENSIONS.contains(extension);
  }

  /** What a file of this name is, in words that follow "it is", if that format is not read. */
  static @Nullable String foreignName(Path file) {
    String extension = DataFile.extension(file);
    for (Foreign format : FOREIGN) {
      if (format.extensions.contains(extension)) {
        return format.name;
      }
    }
    return null;
  }
}
