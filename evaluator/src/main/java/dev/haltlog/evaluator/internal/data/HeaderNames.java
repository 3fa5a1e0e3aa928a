package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.internal.language.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the columns that {@code #table} names among the labels of a file or a result set. */
public final class HeaderNames {
  private HeaderNames() {}

  /**
   * The indexes of the labels that spell the name. Case never counts. Spaces, hyphens and
   * underscores count only where a label has them just as the name does.
   */
  public static List<Integer> places(List<String> labels, String name) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> loose = new ArrayList<>();
    String key = key(name);
    for (int index = 0; index < labels.size(); index++) {
      String label = labels.get(index);
      if (Cells.trim(label).equalsIgnoreCase(name)) {
        exact.add(index);
      } else if (!key.isEmpty()
          && label.length() < 1000
          && key(withoutCommentMark(label)).equals(key)) {
        loose.add(index);
      }
    }
    return exact.isEmpty() ? loose : exact;
  }

  /** NumPy writes its header as a comment. */
  private static String withoutCommentMark(String label) {
    return label.startsWith("#") ? label.substring(1) : label;
  }

  /** For each declared column, the indexes of the labels that spell its name. */
  public static List<List<Integer>> places(List<String> labels, Statement.Declaration table) {
    return table.columns().map(it -> places(labels, it.name())).toJavaList();
  }

  /** The name without what does not count in a match. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c :
        java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFC).toCharArray()) {
      if (c != '_' && Character.getType(c) != Character.DASH_PUNCTUATION && !Cells.isSpace(c)) {
        key.append(Character.toLowerCase(Character.toUpperCase(c)));
      }
    }
    return key.toString();
  }

  /** Whether these are c1, c2 and so on, as Haltlog names the columns that nothing else names. */
  public static boolean areDefault(List<String> labels) {
    for (int index = 0; index < labels.size(); index++) {
      if (!labels.get(index).equals("c" + (index + 1))) {
        return false;
      }
    }
    return true;
  }

  /** The statement that would declare a table with these labels. */
  public static String declaration(String predicate, List<String> labels) {
    return labels.stream()
        .map(name -> name.matches("[A-Za-z]\\w*") && !name.equals("not") ? name : Cells.quote(name))
        .collect(Collectors.joining(", ", "#table " + predicate + "(", ")."));
  }
}
